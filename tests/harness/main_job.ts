import { assertEquals } from "../deps.ts";
import { scratchFolder } from "./folder.ts";
import { type ProcessOptions, runProcess } from "./process.ts";

/** Checks that a command line is a working whelk: in another folder, it filters a log in place. */
export async function assertDoesMainJob(whelk: readonly string[], options: ProcessOptions = {}) {
  await using folder = await scratchFolder({ "app.log": "ok 1\nerror 2\nok 3\r\nerror 4\r\n" });
  const code = "open app.log | regexp m/error/ |> app.log; tout yaml 'a: [1]' -> [[/a/0]]";
  const outcome = await runProcess([...whelk, "-c", code], { ...options, cwd: folder.path });
  assertEquals(outcome, { status: 0, stdout: "1", stderr: "" });
  assertEquals(await folder.read(), new Map([["app.log", "error 2\nerror 4\r\n"]]));
}
