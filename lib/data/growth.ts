/** Stops a value that a script keeps growing, long before it would use all memory. */

import { ShellError } from "../diagnostics/error.ts";
import { MAX_DATA_DEPTH, MAX_TEXT_LENGTH, TOO_DEEP } from "./limits.ts";
import { isList, isMap, type Value } from "./value.ts";

/** The most elements in a list that a script puts together. */
const MAX_LIST_LENGTH = 5_000_000;

/** The most characters in a value that is put inside another, or in a list written whole. */
export const MAX_VALUE_SIZE = 200_000_000;

/** What a value counts for, in characters, besides its text. */
const VALUE_SIZE = 8;
/** A value smaller than this is quicker to measure again than to look up. */
const WORTH_REMEMBERING = 2000;

interface Extent {
  readonly depth: number;
  readonly size: number;
}

const extents = new WeakMap<object, Extent>();

/** It ends the script, because a loop that went on would only fail again on each turn. */
function overgrown(message: string): ShellError {
  return new ShellError(message, { hint: "does this grow without end?", isFatal: true });
}

export function checkTextLength(length: number): void {
  if (length <= MAX_TEXT_LENGTH) return;
  throw overgrown(`a string cannot hold more than ${MAX_TEXT_LENGTH} characters`);
}

export function checkListLength(length: number): void {
  if (length <= MAX_LIST_LENGTH) return;
  throw overgrown(`a list cannot hold more than ${MAX_LIST_LENGTH} elements`);
}

/**
 * Checks a value that is to be put `levels` deep inside another. Its parts may be shared, so one
 * that takes little memory can still be too large ever to be written.
 */
export function nestable(value: Value, levels: number = 1): Value {
  if (typeof value !== "object") return value;
  const { depth, size } = measure(value, levels);
  if (depth + levels > MAX_DATA_DEPTH) throw overgrown(TOO_DEEP);
  if (size > MAX_VALUE_SIZE) throw tooLargeToWrite();
  return value;
}

export function tooLargeToWrite(): ShellError {
  return overgrown(`a value cannot hold more than ${MAX_VALUE_SIZE} characters in all`);
}

function measure(value: Value, level: number): Extent {
  if (!isList(value) && !isMap(value)) return { depth: 0, size: VALUE_SIZE };
  if (level >= MAX_DATA_DEPTH) throw overgrown(TOO_DEEP);
  const known = extents.get(value);
  if (known !== undefined) return known;
  let [depth, size] = [0, VALUE_SIZE];
  for (const child of isList(value) ? value : Object.values(value)) {
    if (typeof child === "string") size += VALUE_SIZE + child.length;
    else {
      const inner = measure(child, level + 1);
      depth = Math.max(depth, inner.depth);
      size += inner.size;
    }
  }
  const extent = { depth: depth + 1, size };
  if (size >= WORTH_REMEMBERING) extents.set(value, extent);
  return extent;
}
