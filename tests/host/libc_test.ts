import { assertEquals } from "../deps.ts";
import { outputOf } from "../harness/process.ts";

const posix = (name: string) => import.meta.resolve(`../../lib/host/posix/${name}.ts`);

Deno.test("a buffer lives just as long as the call on another thread that uses it", {
  ignore: Deno.build.os === "windows",
}, async () => {
  const code = `import { loadLibc } from "${posix("libc")}";
    import { openPipe } from "${posix("pipe")}";
    const libc = loadLibc();
    const { read, write } = openPipe(libc);
    const buffer = new WeakRef(Int32Array.of(read.fd, 1));
    const polling = libc.pollAsync(buffer.deref(), 1n, -1);
    async function report() {
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      console.log(buffer.deref() === undefined ? "freed" : "kept");
    }
    await report();
    write.close();
    await polling;
    await report();`;
  const flags = ["--no-config", "--v8-flags=--expose-gc"];
  assertEquals(await outputOf([Deno.execPath(), "eval", ...flags, code]), "kept\nfreed\n");
});
