import { fillKey } from "../../data/growth.ts";
import { trimFinalNewline } from "../../data/text.ts";
import type { Value } from "../../data/value.ts";
import type { Block } from "../../runtime/block.ts";
import { isStrict } from "../../runtime/schedule/mode.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import type { Loop } from "./loop.ts";

/** What `--jmap` does: for each turn, one block gives a key and another its value. */
export async function writeJsonMap(
  loop: Loop,
  turns: AsyncIterable<unknown>,
  keyBlock: Block,
  valueBlock: Block,
): Promise<number> {
  const { frame } = loop;
  const map: Record<string, Value> = {};
  for await (const _ of turns) {
    try {
      const texts: string[] = [];
      for (const block of [keyBlock, valueBlock]) {
        const { status, output } = await block.capture(frame);
        if (status !== 0 && output.type !== "bool" && isStrict(frame.mode)) return status;
        texts.push(trimFinalNewline(output.text));
      }
      fillKey(map, texts[0], texts[1]);
      await frame.job.pace();
    } catch (thrown) {
      await loop.resume(thrown);
    }
  }
  await writeValue(frame, map);
  return 0;
}
