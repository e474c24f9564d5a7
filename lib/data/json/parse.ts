import type { Position } from "../../diagnostics/source.ts";
import { checkSize, MAX_DATA_DEPTH, MAX_DOCUMENT_VALUES } from "../limits.ts";
import { parseNumber } from "../number.ts";
import { ExactNumber, type Value } from "../value.ts";
import { JsonScanner } from "./scanner.ts";
import { isDigit, numberEnd, stringEnd } from "./tokens.ts";

/** Matches every number that a double might change, and little else. */
const LONG_NUMBER = /\d[\d.]{15}|\d[eE][+-]?\d{3,}(?:[\s,\]}]|$)/;

/**
 * Reads one JSON document and keeps every digit of its numbers. An error names its line and column
 * and the `origin`; `start` is the place of the text, when it is part of a larger input.
 */
export function parseJson(text: string, origin?: string, start?: Position): Value {
  const isSmall = text.length <= 2 * MAX_DATA_DEPTH;
  try {
    if (isSmall && !LONG_NUMBER.test(text)) return JSON.parse(text);
    const { depth, values, exact } = survey(text);
    checkSize(values, MAX_DOCUMENT_VALUES, "values", origin);
    if (depth > MAX_DATA_DEPTH) throw new SyntaxError();
    return exact.length === 0 ? JSON.parse(text) : parseExactly(text, exact, origin, start);
  } catch (error) {
    // V8's messages do not always have a position, so the scanner finds the fault again.
    if (error instanceof SyntaxError) new JsonScanner({ origin, start }).end(text);
    throw error;
  }
}

interface Survey {
  readonly depth: number;
  readonly values: number;
  /** The offsets of the numbers that a double would change. */
  readonly exact: readonly number[];
}

/** Measures a document before it is built. Whether it is valid is left to the parser. */
function survey(text: string): Survey {
  const exact: number[] = [];
  let depth = 0, deepest = 0, values = 1;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22 || code === 0x2d || isDigit(code)) {
      const end = code === 0x22 ? stringEnd(text, at) : numberEnd(text, at);
      if (end < 0) throw new SyntaxError();
      if (code !== 0x22 && needsExactness(text, at, end)) exact.push(at);
      at = end - 1;
    } else if (code === 0x2c) values++;
    else if (code === 0x5d || code === 0x7d) depth--;
    else if (code === 0x5b || code === 0x7b) {
      values++;
      if (++depth > deepest) deepest = depth;
    }
  }
  return { depth: deepest, values, exact };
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

/** Passes the numbers through `JSON.parse` as marked strings, which is faster than a reviver. */
function parseExactly(
  text: string,
  offsets: readonly number[],
  origin?: string,
  start?: Position,
): Value {
  // Quoting would make a number in a key's place look valid.
  new JsonScanner({ origin, start }).end(text);
  let mark = "\0";
  while (text.includes(JSON.stringify(mark).slice(0, -1))) mark += mark;
  const opening = JSON.stringify(mark).slice(0, -1);
  const pieces: string[] = [];
  let done = 0;
  for (const offset of offsets) {
    const end = numberEnd(text, offset);
    pieces.push(text.slice(done, offset), opening, text.slice(offset, end), '"');
    done = end;
  }
  return restoreNumbers(JSON.parse(pieces.join("") + text.slice(done)), mark);
}

function restoreNumbers(value: Value, mark: string): Value {
  if (typeof value === "string") {
    return value.startsWith(mark) ? new ExactNumber(value.slice(mark.length)) : value;
  }
  if (typeof value !== "object" || value === null) return value;
  // `JSON.parse` made `__proto__` an own key, so assigning to it is safe.
  const container = value as Record<string | number, Value>;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    container[key] = restoreNumbers(container[key], mark);
  }
  return value;
}
