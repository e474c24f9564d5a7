import { ShellError } from "../diagnostics/error.ts";
import { makeRoom, makeRoomForText, scaledToMemory } from "./memory.ts";

/** How deep lists and maps may nest, which keeps every recursive walk within the stack. */
export const MAX_DATA_DEPTH = 1000;

/** The most characters in a document, or in one streamed element, that is held whole. */
export const MAX_DOCUMENT_LENGTH = 150_000_000;

/** The most characters in a string that a script puts together or gathers from a command. */
export const MAX_TEXT_LENGTH = 100_000_000;

/** The most values in a document that is held whole. */
export const MAX_DOCUMENT_VALUES = 10_000_000;

/** The most characters in a path, or in a list of paths. */
export const MAX_PATH_LENGTH = 2_000_000;

export const TOO_DEEP = `lists and maps nest more than ${MAX_DATA_DEPTH} deep`;

/** Fails when a walk has gone deeper than any value may. */
export function checkDepth(depth: number): void {
  if (depth > MAX_DATA_DEPTH) throw new ShellError(TOO_DEEP);
}

/** A document that may well be valid, but cannot be held. */
export class TooLarge extends ShellError {}

/** Fails when a document has more of something than can be held in memory. */
export function checkSize(size: number, limit: number, unit: string, origin?: string): void {
  if (size <= limit) return;
  const subject = origin === undefined ? "the document" : `\`${origin}\``;
  throw new TooLarge(
    `${subject} is too large to hold whole: it has more than ${
      limit.toLocaleString("en-US")
    } ${unit}`,
    { hint: "JSON lists, jsonl and tables stream through `foreach`, `format` and `[[ ]]`" },
  );
}

/** The text of a document that is gathered whole. */
export class HeldText {
  text = "";
  /** V8 takes two bytes for every character of a string once one of them is beyond Latin-1. */
  #isWide = false;

  constructor(private readonly origin?: string) {}

  add(piece: string): void {
    this.text += piece;
    this.#isWide ||= /[^\0-\xff]/.test(piece);
    const limit = this.#isWide ? MAX_DOCUMENT_LENGTH / 2 : MAX_DOCUMENT_LENGTH;
    checkSize(this.text.length, limit, "characters", this.origin);
    makeRoomForText(this.text.length, piece.length);
  }
}

/** How large a document of one format may be. Its parser would use all memory on a larger one. */
export interface Capacity {
  readonly characters: number;
  readonly values: number;
  /** Fewer, for a format whose values take so much memory that not all fit where it is small. */
  readonly valuesInSmallMemory?: number;
  /** The punctuation that the format needs for each value. */
  readonly marks: RegExp;
}

/** About how much memory a parser takes for a document that is at its format's capacity. */
const BYTES_AT_CAPACITY = 500e6;

/** Fails, before a text is parsed, if it is too large. */
export function checkCapacity(text: string, capacity: Capacity, origin?: string): void {
  const { characters, values, valuesInSmallMemory: few = values, marks } = capacity;
  checkSize(text.length, characters, "characters", origin);
  // A text this short has too few values to near the limit, or to need room made for them.
  if (text.length <= few / 10) return;
  const search = new RegExp(marks, "g");
  let count = 0;
  while (count <= values && search.test(text)) count++;
  if (count > few) checkSize(count, Math.min(values, scaledToMemory(few)), "values", origin);
  makeRoom(BYTES_AT_CAPACITY * Math.max(count / few, text.length / characters));
}

const LINES: Capacity = {
  characters: MAX_DOCUMENT_LENGTH,
  values: MAX_DOCUMENT_VALUES,
  marks: /\n/,
};

/** Fails if a text has too many lines to hold as a list. */
export function checkLines(text: string, origin?: string): void {
  checkCapacity(text, LINES, origin);
}

/** Whether V8 threw this because a recursive parser ran out of stack. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}
