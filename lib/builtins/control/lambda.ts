import { toText } from "../../data/coerce.ts";
import { elementsOf } from "../../data/streaming/elements.ts";
import { trimFinalNewline } from "../../data/text.ts";
import { isMap, sortedKeys, type Value, type ValueMap } from "../../data/value.ts";
import type { Block } from "../../runtime/block.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { readAllElements, readDocument, writeValue } from "../../runtime/typed_io.ts";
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
    const input = await readInput(call, type);
    const entries = isMap(input)
      ? sortedKeys(input).map((k) => ({ k, v: input[k] }))
      : elementsOf(input).map((v, k) => ({ k, v }));
    const kept = await applyTo(entries, call.block(0), call);
    if (kept === undefined) return;
    if (kept.length === 0 && type === "json") throw call.error("no element is left");
    const result = isMap(input)
      ? Object.fromEntries(kept.map(({ k, v }) => [toText(k), v]))
      : kept.map(({ v }) => v);
    const isText = type === "str" || type === "*";
    if (isText) return call.print(kept.map(({ v }) => `${toText(v)}\n`).join(""), type);
    await writeValue(call.frame, result, type);
  },
});

async function readInput({ frame, stdin }: Call, type: string): Promise<Value> {
  if (type !== "*") return (await readDocument(frame, stdin)).value;
  return readAllElements(frame, stdin);
}

/** The meta values of the elements that stay, or undefined if the code printed instead. */
async function applyTo(
  entries: readonly ValueMap[],
  block: Block,
  call: Call,
): Promise<ValueMap[] | undefined> {
  const { frame } = new Loop(call);
  const kept: ValueMap[] = [];
  let hasPrinted = false;
  for (const [index, entry] of entries.entries()) {
    frame.meta!.value = { i: index + 1, ...entry };
    const running = block.capture(frame);
    const { status, output } = running instanceof Promise ? await running : running;
    const meta = frame.meta!.value;
    if (output.type !== "bool" && output.text !== "") {
      await call.print((hasPrinted ? "\n" : "") + trimFinalNewline(output.text));
      hasPrinted = true;
    } else if (status === 0 && output.text.trim() !== "false" && isMap(meta)) kept.push(meta);
    const pause = call.pace();
    if (pause !== undefined) await pause;
  }
  return hasPrinted ? undefined : kept;
}
