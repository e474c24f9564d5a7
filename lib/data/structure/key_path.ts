/** Reaching into a value by a path of keys and indexes. */

import { ShellError } from "../../diagnostics/error.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { describe } from "../coerce.ts";
import { checkDepth } from "../limits.ts";
import { getKey, isList, isMap, setKey, type Value } from "../value.ts";

/** The place in a list that a key names, counting from the end if it is negative. */
export function listIndex(list: readonly Value[], key: string): number | undefined {
  if (!/^-?\d+$/.test(key)) return undefined;
  const index = Number(key) < 0 ? list.length + Number(key) : Number(key);
  return index >= 0 && index < list.length ? index : undefined;
}

/** What a list or map holds under one key. */
export function childOf(value: Value, key: string): Value | undefined {
  if (isMap(value)) return getKey(value, key);
  if (!isList(value)) return undefined;
  const index = listIndex(value, key);
  return index === undefined ? undefined : value[index];
}

/** The error for a key that {@link childOf} did not find. */
export function missingKey(value: Value, key: string): ShellError {
  if (isMap(value)) {
    // The hint reads every key, which `??` in a loop must not pay for.
    return Object.defineProperty(new ShellError(`no key \`${key}\``), "hint", {
      get: () => didYouMean(key, Object.keys(value)),
    });
  }
  if (isList(value)) return new ShellError(`no element \`${key}\` in a list of ${value.length}`);
  return new ShellError(`cannot look up \`${key}\` in ${describe(value)}`);
}

/** Follows a path, or fails with the first key that is missing. */
export function getPath(value: Value, path: readonly string[]): Value {
  for (const key of path) {
    let child = childOf(value, key);
    if (child === undefined) child = childInOtherCase(value, key);
    if (child === undefined) throw missingKey(value, key);
    value = child;
  }
  return value;
}

/** Tries `Key`, `key` and `KEY`: a search of every key would be slow on a miss in a large map. */
function childInOtherCase(value: Value, key: string): Value | undefined {
  return [key.charAt(0).toUpperCase() + key.slice(1), key.toLowerCase(), key.toUpperCase()]
    .map((spelling) => childOf(value, spelling)).find((child) => child !== undefined);
}

/** A copy of `value` with what is at the path replaced. Missing maps on the way are made. */
export function updatePath(
  value: Value | undefined,
  path: readonly string[],
  update: (old: Value | undefined) => Value,
): Value {
  checkDepth(path.length);
  if (path.length === 0) return update(value);
  const [key, ...rest] = path;
  const parent = value ?? {};
  if (isMap(parent)) {
    const copy = { ...parent };
    setKey(copy, key, updatePath(getKey(parent, key), rest, update));
    return copy;
  }
  const index = isList(parent) ? listIndex(parent, key) : undefined;
  if (!isList(parent) || index === undefined) throw missingKey(parent, key);
  return parent.with(index, updatePath(parent[index], rest, update));
}
