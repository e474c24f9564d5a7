/** Stops a value that a script keeps growing, long before it would use all memory. */

import { ShellError } from "../diagnostics/error.ts";
import { MAX_DATA_DEPTH, MAX_TEXT_LENGTH, TOO_DEEP } from "./limits.ts";
import { scaledToMemory } from "./memory.ts";
import { isList, isMap, setKey, type Value } from "./value.ts";

/** The most elements in a list that a script puts together. */
const MAX_LIST_LENGTH = 5_000_000;

/** The most keys in a map that a script fills. V8 cannot list more than 2^23. */
const MAX_MAP_KEYS = 8_000_000;

/** V8 doubles a map's table at 2.8M keys and at 5.6M, in one step that a full 1 GB has no room for. */
const MAP_KEYS_IN_SMALL_MEMORY = 2_700_000;

/** A map with fewer keys is quicker to count again than to look up. */
const FEW_KEYS = 16;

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
const keyCounts = new WeakMap<object, number>();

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

/** Sets a key of a map that a script is filling, and that gets its keys in no other way. */
export function fillKey(map: Record<string, Value>, key: string, value: Value): void {
  if (!Object.hasOwn(map, key)) {
    const count = (keyCounts.get(map) ?? Object.keys(map).length) + 1;
    if (count > MAP_KEYS_IN_SMALL_MEMORY) checkKeyCount(count);
    if (count > FEW_KEYS) keyCounts.set(map, count);
  }
  setKey(map, key, value);
}

function checkKeyCount(count: number): void {
  const limit = Math.min(MAX_MAP_KEYS, scaledToMemory(MAP_KEYS_IN_SMALL_MEMORY));
  if (count > limit) throw overgrown(`a map cannot hold more than ${limit} keys`);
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
