import { toText } from "../../data/coerce.ts";
import { checkMemory } from "../../data/memory.ts";
import type { Call } from "../../runtime/call.ts";
import { readElements } from "../../runtime/typed_io.ts";
import type { Input } from "../../streams/io.ts";
import { inputOf } from "../../streams/read.ts";
import { Holding } from "./held.ts";

/** The elements of an input as text, in batches. Those of a `str` lose their outer white space. */
export async function* readTexts(call: Call, input: Input): AsyncGenerator<string[]> {
  const trims = await input.type() === "str";
  for await (const values of readElements(call.frame, input)) {
    yield values.map((value) => trims ? toText(value).trim() : toText(value));
  }
}

/** All of {@link readTexts} at once. */
export async function allTexts(call: Call, input: Input): Promise<string[]> {
  const all: string[] = [];
  const holding = new Holding();
  for await (const texts of readTexts(call, input)) {
    for (const text of texts) {
      all.push(text);
      holding.add(text);
    }
    holding.check();
    checkMemory();
  }
  return all;
}

/** Runs the block at a parameter, and gives the elements of its output as text. */
export async function textsFromBlock(call: Call, index: number): Promise<string[]> {
  const { output } = await call.block(index).capture(call.frame);
  return allTexts(call, inputOf(output.text, output.type));
}
