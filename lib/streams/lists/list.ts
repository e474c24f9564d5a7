/** One view of every data type as a list, which the list builtins are written against. */

import type { Value } from "../../data/value.ts";

/** An element of a list. One that is passed on unchanged is written exactly as it was read. */
export interface Element {
  /** What patterns and comparisons see. */
  readonly text: string;
  /** What the list's writer is given. */
  readonly data: Value;
  /** Another element to stand in this one's place. */
  withText(text: string): Element;
}

/** Lets a list of lines pass over, in bulk, those that a filter has no interest in. */
export interface Shortcut {
  /** Found in every line of interest. */
  readonly sieve: RegExp;
  /** The other lines are dropped, or arrive bundled as a {@link Passage}. */
  readonly others: "drop" | "keep";
}

/** Reads a list from bytes, and writes one in the same type and encoding. */
export interface ListFormat {
  /** The elements that a chunk completes; null is the end of the input. */
  read(chunk: Uint8Array | null, shortcut?: Shortcut): Element[];
  /** A new element. */
  create(value: Value): Element;
  /** Whether `create` would make the same element of its text. */
  isPlain(element: Element): boolean;
  write(elements: readonly Element[], isLast: boolean): Uint8Array | string;
}

/** Whole lines, endings and all, that are only passing through. */
export class Passage implements Element {
  constructor(readonly data: string) {}

  get text(): string {
    return this.data;
  }

  withText(text: string): Element {
    return new Passage(text);
  }
}
