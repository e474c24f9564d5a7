/** The stages that pick one stretch of a list. */

import type { Element } from "../../../streams/lists/list.ts";
import { Holding } from "../held.ts";
import type { Stage } from "./stage.ts";

/** A place between elements: so many from the start, or so many before the end. */
export interface Cut {
  readonly count: number;
  readonly fromEnd: boolean;
}

/** The elements between two cuts. It holds back only as many as a cut from the end needs. */
export function spanByPosition(start: Cut, stop: Cut): Stage {
  const held: Element[] = [];
  const holding = new Holding();
  let seen = 0;
  /** Where a cut falls in `held`, if the list ends here. */
  const place = ({ count, fromEnd }: Cut): number =>
    Math.max(0, fromEnd ? held.length - count : count - (seen - held.length));
  return {
    push(elements): Element[] {
      for (const element of elements) {
        held.push(element);
        holding.add(element.text);
      }
      seen += elements.length;
      const certain = start.fromEnd ? [] : held.slice(place(start), place(stop));
      const settled = start.fromEnd ? place(start) : place(stop);
      for (const { text } of held.splice(0, settled)) holding.remove(text);
      return certain;
    },
    end: () => held.slice(place(start), place(stop)),
    isDone: () => !start.fromEnd && !stop.fromEnd && seen >= stop.count,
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
