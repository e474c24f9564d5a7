/**
 * Changing the JSON in a variable without copying it, so that filling a list or a map in a loop
 * takes linear time. The first change copies the lists and maps on its path. Each copy is the
 * variable's own until something reads it whole.
 */

import { type Datum, Typed } from "../../data/datum.ts";
import { checkListLength, fillKey } from "../../data/growth.ts";
import { stringifyJson } from "../../data/json/stringify.ts";
import { childOf, listIndex, missingKey, updatePath } from "../../data/structure/key_path.ts";
import { getKey, isList, isMap, type Value } from "../../data/value.ts";
import type { Frame } from "../frame.ts";

type Container = Value[] | Record<string, Value>;

/** For each copy below the top, the one container that can reach it. `Typed.owner` is the top's. */
const holders = new WeakMap<object, Container>();

/** The list or map in a datum of JSON. Only its parts may be kept, and only through `shared`. */
export function jsonIn(datum: Datum): Value | undefined {
  const value = datum instanceof Typed ? datum.type === "json" && datum.peek() : datum;
  return isList(value) || isMap(value) ? value : undefined;
}

/** Hands out a part of {@link jsonIn}, which must never change from now on. */
export function shared(part: Value): Value {
  if (typeof part === "object" && part !== null) holders.delete(part);
  return part;
}

/** `<~` at a path in a variable that `owner` keeps. Undefined if no JSON there takes `addition`. */
export function mergedInPlace(
  old: Datum,
  path: readonly string[],
  addition: Value,
  owner: object,
  frame: Frame,
): Typed | undefined {
  const base = path.reduce((value, key) => value && childOf(value, key), jsonIn(old));
  if (!isList(base) && !(isMap(base) && isMap(addition))) return undefined;
  return changed(old, owner, frame, (top) => mergeInto(path.reduce(ownChild, top), addition));
}

/** Replaces what is at a path in a variable that `owner` keeps. Undefined if it holds no JSON. */
export function updatedInPlace(
  old: Datum,
  path: readonly string[],
  update: (old: Value | undefined) => Value,
  owner: object,
  frame: Frame,
): Typed | undefined {
  if (jsonIn(old) === undefined) return undefined;
  return changed(old, owner, frame, (top) => updateIn(top, path, update));
}

function changed(old: Datum, owner: object, frame: Frame, change: (top: Container) => void): Typed {
  const value = jsonIn(old) as Container;
  const top = old instanceof Typed && old.owner === owner ? value : copyOf(value);
  change(top);
  const pretty = frame.stdout.pretty === true;
  const datum = Typed.ofValue("json", top, (value) => stringifyJson(value, pretty));
  datum.owner = owner;
  datum.hasCompactParts = old instanceof Typed && old.hasCompactParts;
  return datum;
}

function mergeInto(container: Container, addition: Value): void {
  if (Array.isArray(container)) {
    const items = isList(addition) ? addition : [addition];
    checkListLength(container.length + items.length);
    for (const item of items) container.push(item);
    return;
  }
  for (const [key, value] of Object.entries(addition as Record<string, Value>)) {
    const base = getKey(container, key);
    const isAlike = isList(base) ? isList(value) : isMap(base) && isMap(value);
    if (isAlike) mergeInto(ownChild(container, key), value);
    else fillKey(container, key, value);
  }
}

function updateIn(
  container: Container,
  [key, ...rest]: readonly string[],
  update: (old: Value | undefined) => Value,
): void {
  const child = childOf(container, key);
  const goesDeeper = rest.length > 0 && (isList(child) || isMap(child));
  if (goesDeeper) updateIn(ownChild(container, key), rest, update);
  else put(container, key, updatePath(child, rest, update));
}

/** The list or map under a key, as a copy that only `parent` can reach. */
function ownChild(parent: Container, key: string): Container {
  const child = childOf(parent, key) as Container;
  if (holders.get(child) === parent) return child;
  const copy = copyOf(child);
  holders.set(copy, parent);
  put(parent, key, copy);
  return copy;
}

function copyOf(container: Container): Container {
  return Array.isArray(container) ? container.slice() : { ...container };
}

function put(container: Container, key: string, value: Value): void {
  if (!Array.isArray(container)) return fillKey(container, key, value);
  const index = listIndex(container, key);
  if (index === undefined) throw missingKey(container, key);
  container[index] = value;
}
