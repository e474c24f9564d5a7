import { asNumber, toNumber } from "../../data/coerce.ts";
import { elementsOf } from "../../data/streaming/elements.ts";
import { isMap, type Value } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { readDocument, readElements, textPieces, writeValue } from "../../runtime/typed_io.ts";
import { chunksOf } from "../../streams/read.ts";
import { Holding } from "./held.ts";
import { readTexts } from "./texts.ts";

/** The first of these whose flag is given gives the result, in the type beside it. */
const MODES: readonly [flag: string, type: string, measure: (call: Call) => Promise<Value>][] = [
  ["--duplications", "json", async (call) => Object.fromEntries(await tally(call))],
  ["--unique", "int", async (call) => (await tally(call)).size],
  ["--sum-strict", "num", (call) => sum(call, (value) => Number(toNumber(value)))],
  ["--sum", "num", (call) => sum(call, (value) => Number(asNumber(value) ?? 0))],
  ["--bytes", "int", (call) => total(chunksOf(call.stdin), ({ length }) => length)],
  [
    "--runes",
    "int",
    (call) => total(textPieces(call.stdin, call.frame), (text) => [...text].length),
  ],
  ["--total", "int", (call) => total(readElements(call.frame, call.stdin), ({ length }) => length)],
];

export const count = builtin({
  name: "count",
  aliases: ["len"],
  summary: "Count the elements of a list or a map",
  usage: "<stdin> -> count [FLAG]",
  flags: {
    "--total": { aliases: ["-t"], help: "Count the elements; this is the default" },
    "--unique": { aliases: ["-u"], help: "Count the different elements" },
    "--duplications": { aliases: ["-d"], help: "Give a JSON map of how often each one occurs" },
    "--sum": { aliases: ["-s"], help: "Add up the values that are numbers" },
    "--sum-strict": { help: "Add up the values, which must all be numbers" },
    "--bytes": { aliases: ["-b"], help: "Count bytes" },
    "--runes": { aliases: ["-r"], help: "Count Unicode characters" },
  },
  examples: [
    { code: "a [Mon..Fri] -> count", stdout: "5" },
    { code: "a [1..4] -> count --sum", stdout: "10" },
    { code: "out ${a [x,y,x] -> count -d}", stdout: '{"x":2,"y":1}\n' },
  ],
  input: "any",
  output: "int",
  safe: true,
  opensNoFiles: true,
  async run(call): Promise<void> {
    const flags = call.onlyFlags();
    const [, type, measure] = MODES.find(([flag]) => flags.has(flag)) ?? MODES.at(-1)!;
    call.stdout.setType(type);
    await writeValue(call.frame, await measure(call));
  },
});

async function total<T>(batches: AsyncIterable<T>, measure: (batch: T) => number): Promise<number> {
  let total = 0;
  for await (const batch of batches) total += measure(batch);
  return total;
}

async function sum(call: Call, read: (value: Value) => number): Promise<number> {
  const add = (values: readonly Value[], start: number): number =>
    values.reduce((sum: number, value) => sum + read(value), start);
  const { lineBased } = await call.shell.types.get(await call.stdin.type());
  if (!lineBased) {
    const { value } = await readDocument(call.frame, call.stdin);
    return add(isMap(value) ? Object.values(value) : elementsOf(value), 0);
  }
  let sum = 0;
  for await (const values of readElements(call.frame, call.stdin)) sum = add(values, sum);
  return sum;
}

async function tally(call: Call): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  const holding = new Holding();
  for await (const texts of readTexts(call, call.stdin)) {
    for (const text of texts) {
      const count = counts.get(text) ?? 0;
      if (count === 0) holding.add(text);
      counts.set(text, count + 1);
    }
    holding.check();
  }
  return counts;
}
