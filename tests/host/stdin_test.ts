import { assertEquals } from "../deps.ts";
import { runProcess, whelkCommand } from "../harness/process.ts";

Deno.test(
  "`read` takes one line of stdin and no more, with FFI or without",
  { ignore: Deno.build.os === "windows" },
  async () => {
    const long = "é".repeat(3000);
    const code = "read a; sh -c 'read b; echo $b'; read c; out $c $a";
    for (const permissions of [["-A"], ["-A", "--deny-ffi"]]) {
      const argv = [...whelkCommand(permissions), "-c", code];
      const { stdout } = await runProcess(argv, { stdin: `${long}\nsecond\nlast` });
      assertEquals(stdout, `second\nlast ${long}\n`);
    }
  },
);
