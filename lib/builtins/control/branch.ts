import type { Awaitable } from "../../data/awaitable.ts";
import type { Block } from "../../runtime/block.ts";
import { withFrame } from "../../runtime/compile/site.ts";
import type { Frame } from "../../runtime/frame.ts";
import { isStrict } from "../../runtime/schedule/mode.ts";

/** Runs the chosen block of `if` or `switch`. Its failure counts only under a strict scheduler. */
export function runBranch(block: Block, frame: Frame): Awaitable<number> {
  const status = block.run(frame);
  return status === 0 ? 0 : withFrame(status, countedIfStrict, frame);
}

function countedIfStrict(status: number, frame: Frame): number {
  return isStrict(frame.mode) ? status : 0;
}
