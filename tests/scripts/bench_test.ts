import type { Contender } from "../../scripts/benchmark/job.ts";
import { measure } from "../../scripts/benchmark/measure.ts";
import { rowsOf } from "../../scripts/benchmark/report.ts";
import { assertEquals, assertMatch, assertRejects } from "../deps.ts";

function contender(name: string, answer: string, times: number[], needs?: string[]): Contender {
  return { name, needs, run: () => Promise.resolve({ seconds: times.shift()!, answer }) };
}

Deno.test("the benchmark refuses to time contenders whose answers differ", async () => {
  const contenders = [contender("whelk", "1", [1]), contender("peer", "2", [1])];
  await assertRejects(() => measure(contenders, 1), Error, 'peer gave "2"');
});

Deno.test("it leaves out missing peers and the first run, and says when a target is missed", async () => {
  const results = await measure([
    contender("whelk", "1", [99, 4, 9, 3]),
    contender("absent", "1", [], ["no-such-program"]),
    contender("peer", "1", [99, 2, 2, 2], ["sh"]),
  ], 3);
  assertEquals(results.map(({ name, seconds }) => [name, seconds]), [["whelk", 4], ["peer", 2]]);
  const target = { ratio: { to: "peer", most: 1.5 } };
  const rows = rowsOf({ name: "job", summary: "", target, prepare: () => [] }, results);
  assertMatch(rows, /\| peer .*\| 2\.00 +\| 1\.5 ×: MISSED/);
});
