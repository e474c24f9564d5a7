/** The stages that pick one stretch of a list. */

import type { Element, ListFormat } from "../../../streams/lists/list.ts";
import type { Stage } from "./stage.ts";
import { Tail } from "./tail.ts";

/** A place between elements: so many from the start, or so many before the end. */
export interface Cut {
  readonly count: number;
  readonly fromEnd: boolean;
}

/** The elements between two cuts. It holds back only as many as a cut from the end needs. */
export function spanByPosition(start: Cut, stop: Cut, format: ListFormat): Stage {
  const tail = new Tail(start.fromEnd ? start.count : stop.fromEnd ? stop.count : 0, format);
  /** Where a cut falls, if the list ends here. */
  const place = ({ count, fromEnd }: Cut): number => fromEnd ? tail.seen - count : count;
  const isInside = (index: number): boolean => index >= place(start) && index < place(stop);
  return {
    push: (elements) => tail.push(elements, isInside),
    end: () => tail.end(isInside),
    isDone: () => !start.fromEnd && !stop.fromEnd && tail.seen >= stop.count,
  };
}

/** A test for one end of a span; without one, the span runs to that end of the list. */
export type Marker = ((text: string) => boolean) | undefined;

/** The elements from the first that `opens` to the next that `closes`. */
export function spanByContent(opens: Marker, closes: Marker, excludesEnds: boolean): Stage {
  let state: "before" | "inside" | "after" = opens ? "before" : "inside";
  const belongs = ({ text }: Element): boolean => {
    const isFirst = state === "before" && opens!(text);
    if (state !== "inside" && !isFirst) return false;
    const isLast = closes?.(text) === true && !(isFirst && excludesEnds);
    state = isLast ? "after" : "inside";
    return !(excludesEnds && (isFirst || isLast));
  };
  return { push: (elements) => elements.filter(belongs), isDone: () => state === "after" };
}
