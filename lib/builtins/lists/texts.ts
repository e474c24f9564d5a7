import { toText } from "../../data/coerce.ts";
import type { Call } from "../../runtime/call.ts";
import { readElements } from "../../runtime/typed_io.ts";
import type { Input } from "../../streams/io.ts";
import { inputOf } from "../../streams/read.ts";

/** The elements of an input as text, in batches. Those of a `str` lose their outer white space. */
export async function* readTexts(call: Call, input: Input): AsyncGenerator<string[]> {
  const trims = await input.type() === "str";
  for await (const values of readElements(call.frame, input)) {
    yield values.map((value) => trims ? toText(value).trim() : toText(value));
  }
}

/** Runs the block at a parameter, and gives the elements of its output as text. */
export async function textsFromBlock(call: Call, index: number): Promise<string[]> {
  const { output } = await call.block(index).capture(call.frame);
  return (await Array.fromAsync(readTexts(call, inputOf(output.text, output.type)))).flat();
}
