import { checkSize } from "../limits.ts";
import { makeRoom, scaledToMemory } from "../memory.ts";
import { parseNumber } from "../number.ts";
import { ExactNumber } from "../value.ts";
import { isDigit, numberEnd, stringEnd } from "./tokens.ts";

/** The most memory that the values of one JSON document may need, in megabytes. */
const MAX_JSON_MEGABYTES = 450;

/** About how many bytes V8 needs for each. A key is dear only the first time that it is seen. */
const CONTAINER = 88, SCALAR = 24, WORD_LETTER = 4, STRING = 32, NEW_KEY = 320, EXACT_NUMBER = 240;

/** How many keys are remembered as seen. */
const KEY_SLOTS = 65_521;

export interface Survey {
  readonly depth: number;
  /** The offsets of the numbers that a double would change. */
  readonly exact: readonly number[];
}

/**
 * Measures JSON before it is built, and fails if it is too large: `JSON.parse` cannot be stopped,
 * and running out of memory ends the process. Whether it is valid is left to the parser.
 */
export function survey(
  text: string,
  origin?: string,
  megabytesInSmallMemory = MAX_JSON_MEGABYTES,
): Survey {
  const exact: number[] = [];
  const seenKeys = new Int32Array(Math.min(KEY_SLOTS, 1 + (text.length >> 6)));
  let depth = 0, deepest = 0, bytes = 0;
  for (let at = 0; at < text.length && bytes <= MAX_JSON_MEGABYTES * 1e6; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) {
      const end = reach(stringEnd(text, at));
      bytes += isKey(text, end) ? keyCost(hashOf(text, at, end), seenKeys) : STRING + end - at;
      at = end - 1;
    } else if (code === 0x2d || isDigit(code)) {
      const end = numberEnd(text, at);
      const isExact = end > 0 && needsExactness(text, at, end);
      if (isExact) exact.push(at);
      bytes += isExact ? EXACT_NUMBER : SCALAR;
      at = reach(end) - 1;
    } else if (code === 0x5b || code === 0x7b) {
      bytes += CONTAINER;
      if (++depth > deepest) deepest = depth;
    } else if (code === 0x5d || code === 0x7d) depth--;
    else if (code > 0x60) bytes += WORD_LETTER;
  }
  if (bytes / 1e6 > megabytesInSmallMemory) {
    const limit = Math.min(MAX_JSON_MEGABYTES, scaledToMemory(megabytesInSmallMemory));
    checkSize(bytes / 1e6, limit, "megabytes of values", origin);
  }
  makeRoom(bytes);
  return { depth: deepest, exact };
}

/** How far a token went, whether or not it was valid. */
function reach(end: number): number {
  return end < 0 ? ~end : end;
}

function isKey(text: string, end: number): boolean {
  while (end < text.length && text.charCodeAt(end) <= 0x20) end++;
  return end < text.length && text.charCodeAt(end) === 0x3a;
}

function keyCost(hash: number, seen: Int32Array): number {
  if (seen[hash % seen.length] === hash) return 0;
  seen[hash % seen.length] = hash;
  return NEW_KEY;
}

function hashOf(text: string, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash & 0x3fffffff;
}

function needsExactness(text: string, start: number, end: number): boolean {
  if (end - start < 5) return false;
  let mayChange = end - start > 15;
  for (let at = start; at < end - 3; at++) mayChange ||= (text.charCodeAt(at) | 0x20) === 0x65;
  if (!mayChange) return false;
  const written = text.slice(start, end);
  const number = Number(written);
  if (!Number.isInteger(number) && String(number) === written) return false;
  return parseNumber(written) instanceof ExactNumber;
}
