import { trimFinalNewline } from "../../data/text.ts";
import { setKey, type Value } from "../../data/value.ts";
import type { Block } from "../../runtime/block.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import type { Loop } from "./loop.ts";

/** What `--jmap` does: for each turn, one block gives a key and another its value. */
export async function writeJsonMap(
  loop: Loop,
  turns: AsyncIterable<unknown>,
  keyBlock: Block,
  valueBlock: Block,
): Promise<void> {
  const textOf = async (block: Block): Promise<string> =>
    trimFinalNewline((await block.capture(loop.frame)).output.text);
  const map: Record<string, Value> = {};
  for await (const _ of turns) {
    try {
      setKey(map, await textOf(keyBlock), await textOf(valueBlock));
      await loop.frame.job.pace();
    } catch (thrown) {
      await loop.resume(thrown);
    }
  }
  await writeValue(loop.frame, map);
}
