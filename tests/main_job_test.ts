import { assertDoesMainJob } from "./harness/main_job.ts";
import { whelkCommand } from "./harness/process.ts";

Deno.test("main.ts rewrites a file in place", () => assertDoesMainJob(whelkCommand()));

Deno.test("it needs only the right to read and write its folder", () =>
  assertDoesMainJob(whelkCommand(["--allow-read=.", "--allow-write=."])));
