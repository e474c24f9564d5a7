import { familyOf } from "../../lib/host/processes/tree.ts";
import { delay } from "../../lib/host/timer.ts";
import { Gathered, runCodeAside } from "../../lib/interactive/aside.ts";
import { assertEquals } from "../deps.ts";
import { hasPrograms } from "../harness/process.ts";
import { sessionWith } from "./session.ts";

Deno.test({
  name: "code that is stopped takes along the programs that its programs started",
  ignore: !hasPrograms("sh"),
  async fn() {
    await using opened = await sessionWith({ slow: "sleep 600 & echo $!; wait" });
    const [stdout, stopping] = [new Gathered(), new AbortController()];
    const options = { stdout, signal: stopping.signal };
    const running = runCodeAside(opened.session, "<test>", "sh slow", options);
    while (stdout.text === "") await delay(10);
    stopping.abort();
    await running;
    // A signalled process takes a moment to go.
    const isAlive = () => familyOf([Number(stdout.text)]).size > 0;
    for (let tries = 0; tries < 500 && isAlive(); tries++) await delay(10);
    assertEquals(isAlive(), false);
  },
});

Deno.test("a writer is stopped at the limit of what is gathered", async () => {
  await using opened = await sessionWith({});
  const stdout = new Gathered(5);
  await runCodeAside(opened.session, "<test>", "while { true } { out ab }", { stdout });
  assertEquals([stdout.text, stdout.isCut], ["ab\nab", true]);
});
