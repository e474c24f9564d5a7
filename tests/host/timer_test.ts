import { assertEquals } from "../deps.ts";
import { runProcess } from "../harness/process.ts";

Deno.test("a delay keeps Deno running until it is over or aborted", async () => {
  const code = `import { delay } from "${import.meta.resolve("../../lib/host/timer.ts")}";
    const controller = new AbortController();
    delay(1e9, controller.signal).catch(console.log);
    delay(20).then(() => controller.abort("aborted"));`;
  const outcome = await runProcess([Deno.execPath(), "eval", "--no-config", code]);
  assertEquals(outcome, { status: 0, stdout: "aborted\n", stderr: "" });
});
