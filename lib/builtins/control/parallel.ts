import type { Datum } from "../../data/datum.ts";
import type { Block } from "../../runtime/block.ts";
import type { Frame } from "../../runtime/frame.ts";
import type { Loop } from "./loop.ts";

/** How many turns `--parallel 0` runs at once. The others wait for one to end. */
const MAX_PARALLEL = 5000;

/** Runs up to `limit` turns at once, each in a frame with its own copy of the variables. */
export async function runInParallel(
  loop: Loop,
  batches: AsyncIterable<readonly Datum[]>,
  bind: (element: Datum, frame: Frame) => void,
  body: Block,
  limit: number,
): Promise<void> {
  const running = new Set<Promise<void>>();
  const thrown: unknown[] = [];
  let onVacancy = (): void => {};
  const start = (element: Datum): void => {
    loop.advance();
    const { scope, meta } = loop.frame;
    const frame = loop.frame.with({ scope: scope.derive({ variables: new Map(scope.variables) }) });
    frame.meta = { value: meta!.value };
    bind(element, frame);
    const turn = Promise.try(() => loop.turn(body, frame))
      .catch((error) => void thrown.push(error))
      .finally(() => (running.delete(turn), onVacancy()));
    running.add(turn);
  };
  try {
    turns: for await (const batch of batches) {
      for (const element of batch) {
        while (running.size >= (limit > 0 ? limit : MAX_PARALLEL)) {
          await new Promise<void>((resolve) => onVacancy = resolve);
        }
        if (loop.status !== 0 || thrown.length > 0) break turns;
        start(element);
      }
    }
  } finally {
    await Promise.all(running);
  }
  if (thrown.length > 0) throw thrown[0];
}
