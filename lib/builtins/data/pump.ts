import type { TextFilter } from "../../data/streaming/filter.ts";
import { after } from "../../host/timer.ts";
import type { Output } from "../../streams/io.ts";

/** Output is held back for this long at first, so that a small input that is malformed gives none. */
const PATIENCE_MS = 100;
const MOST_HELD = 65_536;

/** Sends pieces of text through a filter. */
export async function pump(
  pieces: AsyncIterableIterator<string>,
  filter: TextFilter,
  output: Output,
): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  let held = "";
  let isHolding = true;
  for (let next = pieces.next();; next = pieces.next()) {
    if (isHolding && held !== "") {
      isHolding = held.length < MOST_HELD && await settlesBy(next, deadline);
    }
    if (!isHolding && held !== "") {
      // If writing fails, nothing will wait for the read that is under way.
      next.catch(() => {});
      await output.write(held);
      held = "";
    }
    const { done, value } = await next;
    if (done) break;
    held += filter.push(value);
    if (filter.isDone?.()) break;
  }
  held += filter.end();
  if (held !== "") await output.write(held);
  filter.check?.();
}

function settlesBy(promise: Promise<unknown>, deadline: number): Promise<boolean> {
  return new Promise((resolve) => {
    const cancel = after(Math.max(0, deadline - performance.now()), () => resolve(false));
    const settled = (): void => {
      cancel();
      resolve(true);
    };
    promise.then(settled, settled);
  });
}
