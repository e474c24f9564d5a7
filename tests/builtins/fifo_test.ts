import { delay } from "../../lib/host/timer.ts";
import { Shell } from "../../mod.ts";
import { assertEquals } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";

const onLinux = { ignore: Deno.build.os !== "linux" };
const TERMINATED = 143;

/** The status of code that waits for ever, and so is interrupted. */
async function interrupted(shell: Shell, code: string): Promise<number> {
  return (await shell.run(code, { signal: AbortSignal.timeout(100) })).status;
}

Deno.test("an interrupt ends a write to a full FIFO", onLinux, async () => {
  await using folder = await scratchFolder();
  await using shell = new Shell({ cwd: folder.path });
  await shell.run("mkfifo fifo");
  using _idleReader = Deno.openSync(folder.at("fifo"), { read: true, write: true });
  await shell.run("pipe p --file fifo");
  for (const write of ["-> <p>", "-> open <p>", "|> fifo", "-> open <file:fifo>"]) {
    assertEquals(await interrupted(shell, `a [1..9000000000] ${write}`), TERMINATED, write);
  }
  // Closing a FIFO ends its poll but does not wait for it, and an older Deno's test runner objects.
  await shell[Symbol.asyncDispose]();
  await delay(100);
});

Deno.test("an interrupt ends a write to a socket that nobody reads", async () => {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  await using shell = new Shell();
  await shell.run(`pipe p --tcp-dial 127.0.0.1:${listener.addr.port}`);
  const code = `s = '${"x".repeat(100_000)}'; while { true } { out <p> $s }`;
  assertEquals(await interrupted(shell, code), TERMINATED);
});

Deno.test("a read of a FIFO that is interrupted takes nothing more", onLinux, async () => {
  await using folder = await scratchFolder();
  await using shell = new Shell({ cwd: folder.path });
  await shell.run("mkfifo fifo");
  using writer = Deno.openSync(folder.at("fifo"), { read: true, write: true });
  assertEquals(await interrupted(shell, "open fifo"), TERMINATED);
  writer.writeSync(new TextEncoder().encode("next\n"));
  const signal = AbortSignal.timeout(20_000);
  assertEquals((await shell.run("head -n 1 fifo", { signal })).stdout, "next\n");
});
