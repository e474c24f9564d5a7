import { ShellError } from "../../diagnostics/error.ts";
import type { Element, ListFormat } from "../../streams/lists/list.ts";

/** The most elements that a builtin holds at once, as `msort` must. */
const MAX_HELD_ELEMENTS = 5_000_000;
/** The most characters in those elements. */
const MAX_HELD_CHARACTERS = 100_000_000;

/** An element that is being held. A plain one is only its text, which takes half the memory. */
export type Held = string | Element;

export function pack(element: Element, format: ListFormat): Held {
  return format.isPlain(element) ? element.text : element;
}

export function unpack(held: Held, format: ListFormat): Element {
  return typeof held === "string" ? format.create(held) : held;
}

export function textOfHeld(held: Held): string {
  return typeof held === "string" ? held : held.text;
}

/** Keeps count of what a builtin holds of a list. */
export class Holding {
  #elements = 0;
  #characters = 0;

  add(text: string): void {
    this.#elements++;
    this.#characters += text.length;
  }

  /** Fails past the limits. */
  check(): void {
    if (this.#elements <= MAX_HELD_ELEMENTS && this.#characters <= MAX_HELD_CHARACTERS) return;
    throw new ShellError(
      `the list is too large to hold: the limit is ${MAX_HELD_ELEMENTS} elements ` +
        `and ${MAX_HELD_CHARACTERS} characters`,
      { hint: "programs such as `sort`, `tac` and `uniq` work on lines of any number" },
    );
  }

  remove(text: string): void {
    this.#elements--;
    this.#characters -= text.length;
  }
}
