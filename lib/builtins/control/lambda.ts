import { GENERIC } from "../../data/codec.ts";
import { toText } from "../../data/coerce.ts";
import { elementsOf } from "../../data/streaming/elements.ts";
import { inheritSpellings } from "../../data/structure/spellings.ts";
import { trimFinalNewline } from "../../data/text.ts";
import { isMap, sortedKeys, type Value, type ValueMap } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { inputDecoder, readDocument, writeValue } from "../../runtime/typed_io.ts";
import { LineList } from "../../streams/lists/line_list.ts";
import type { Element } from "../../streams/lists/list.ts";
import { chunksOf } from "../../streams/read.ts";
import { Holding } from "../lists/held.ts";
import { Loop } from "./loop.ts";

export const lambda = builtin({
  name: "[{",
  summary: "Filter, change or print the elements of a list or a map",
  usage: "<stdin> -> [{ CODE }]",
  description: "The code sees `$.k`, `$.v` and `$.i`. An element stays unless the code gives " +
    "false or fails, and takes any new value of `$.v` or `$.k`. If the code prints anything " +
    "else, that is the output instead, with a line break between the turns.",
  examples: [
    { code: "%[4 9 2] -> [{ $.v > 3 }] -> mjoin ,", stdout: "4,9" },
    { code: "%[1 2] -> [{ $.v *= 10 }] -> mjoin ,", stdout: "10,20" },
  ],
  input: "any",
  output: "same",
  safe: true,
  async run(call) {
    const type = await call.stdin.type();
    await (type === "str" || type === GENERIC ? applyToLines : applyToDocument)(call, type);
  },
});

/** As in any line filter, a line that is kept and not changed keeps its bytes. */
async function applyToLines(call: Call, type: string): Promise<void> {
  const { stdin, stdout, frame } = call;
  const format = new LineList(!stdout.isTerminal, await inputDecoder(frame, stdin));
  const lines: Element[] = [];
  const holding = new Holding();
  const hold = (chunk: Uint8Array | null): void => {
    for (const line of format.read(chunk)) {
      holding.add(line.text);
      lines.push(line);
    }
  };
  for await (const chunk of chunksOf(stdin)) hold(chunk);
  hold(null);
  const kept = await applyTo(lines.map(({ text }, k) => ({ k, v: text })), call);
  if (kept === undefined) return;
  stdout.setType(type);
  await stdout.write(format.write(kept.map(({ index, v }) => {
    const [line, text] = [lines[index], toText(v)];
    return text === line.text ? line : line.withText(text);
  })));
}

async function applyToDocument(call: Call, type: string): Promise<void> {
  const { value } = await readDocument(call.frame, call.stdin);
  const entries = isMap(value)
    ? sortedKeys(value).map((k) => ({ k, v: value[k] }))
    : elementsOf(value).map((v, k) => ({ k, v }));
  const kept = await applyTo(entries, call);
  if (kept === undefined) return;
  if (kept.length === 0 && type === "json") throw call.error("no element is left");
  const result = isMap(value)
    ? Object.fromEntries(kept.map(({ k, v }) => [toText(k), v]))
    : kept.map(({ v }) => v);
  if (isMap(value)) inheritSpellings(value, result);
  await writeValue(call.frame, result, type);
}

/** An element that stays, with its place in the input and what the code has made of it. */
interface Kept {
  readonly index: number;
  readonly k: Value;
  readonly v: Value;
}

/** Undefined if the code printed instead. */
async function applyTo(entries: readonly ValueMap[], call: Call): Promise<Kept[] | undefined> {
  const block = call.block(0);
  const { frame } = new Loop(call);
  const kept: Kept[] = [];
  let hasPrinted = false;
  for (const [index, entry] of entries.entries()) {
    frame.meta!.value = { i: index + 1, ...entry };
    const running = block.capture(frame);
    const { status, output } = running instanceof Promise ? await running : running;
    const meta = frame.meta!.value;
    if (output.type !== "bool" && output.text !== "") {
      await call.print((hasPrinted ? "\n" : "") + trimFinalNewline(output.text));
      hasPrinted = true;
    } else if (status === 0 && output.text.trim() !== "false" && isMap(meta)) {
      kept.push({ index, k: meta.k ?? null, v: meta.v ?? null });
    }
    const pause = call.pace();
    if (pause !== undefined) await pause;
  }
  return hasPrinted ? undefined : kept;
}
