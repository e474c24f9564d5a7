import type { Position } from "../../diagnostics/source.ts";
import { MAX_DATA_DEPTH } from "../limits.ts";
import { ExactNumber, type Value } from "../value.ts";
import { parseNatively } from "./native.ts";
import { JsonScanner } from "./scanner.ts";
import { survey } from "./survey.ts";
import { numberEnd } from "./tokens.ts";

/** Matches every number that a double might change, and little else. */
const LONG_NUMBER = /\d[\d.]{15}|\d[eE][+-]?\d{3,}(?:[\s,\]}]|$)/;

/**
 * Reads one JSON document and keeps every digit of its numbers. An error names its line and column
 * and the `origin`; `start` is the place of the text, when it is part of a larger input.
 */
export function parseJson(text: string, origin?: string, start?: Position): Value {
  const isSmall = text.length <= 2 * MAX_DATA_DEPTH;
  try {
    if (isSmall && !LONG_NUMBER.test(text)) return parseNatively(text);
    const { depth, exact } = survey(text, origin);
    if (depth > MAX_DATA_DEPTH) throw new SyntaxError();
    return exact.length === 0 ? parseNatively(text) : parseExactly(text, exact, origin, start);
  } catch (error) {
    // V8's messages do not always have a position, so the scanner finds the fault again.
    if (error instanceof SyntaxError) new JsonScanner({ origin, start }).end(text);
    throw error;
  }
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
  return restoreNumbers(parseNatively(pieces.join("") + text.slice(done)), mark);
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
