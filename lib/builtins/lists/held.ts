import { checkSize, MAX_DOCUMENT_LENGTH } from "../../data/limits.ts";

/** The most elements that a builtin holds at once, as `msort` must. */
export const MAX_HELD_ELEMENTS = 5_000_000;

/** Fails when a list that is held whole has too many elements or characters. */
export function checkHeld(elements: number, characters: number): void {
  checkSize(elements, MAX_HELD_ELEMENTS, "elements");
  checkSize(characters, MAX_DOCUMENT_LENGTH, "characters");
}
