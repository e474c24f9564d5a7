import type { Awaitable } from "../../data/awaitable.ts";
import type { Block } from "../../runtime/block.ts";
import type { Frame } from "../../runtime/frame.ts";
import { isStrict } from "../../runtime/schedule/mode.ts";

/** Runs the chosen block of `if` or `switch`. Its failure counts only under a strict scheduler. */
export function runBranch(block: Block, frame: Frame): Awaitable<number> {
  const status = block.run(frame);
  if (typeof status === "number") return status !== 0 && isStrict(frame.mode) ? status : 0;
  return status.then((status) => isStrict(frame.mode) ? status : 0);
}
