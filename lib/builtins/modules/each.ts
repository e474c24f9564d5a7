import type { Awaitable } from "../../data/awaitable.ts";
import { asShellError } from "../../runtime/failure.ts";
import type { Frame } from "../../runtime/frame.ts";

/** Works on every item, though some fail. Each error is shown, and any failure gives status 1. */
export async function eachReporting<T>(
  items: readonly T[],
  frame: Frame,
  work: (item: T) => Awaitable<number>,
): Promise<number> {
  let status = 0;
  for (const item of items) {
    try {
      if (await work(item) !== 0) status = 1;
    } catch (thrown) {
      await frame.report(asShellError(thrown));
      status = 1;
    }
  }
  return status;
}
