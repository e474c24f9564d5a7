/**
 * Changing the list or map in a variable without copying it, so that filling one in a loop takes
 * linear time. The first change makes a copy, which is the variable's own until it is read whole.
 */

import { type Datum, Typed } from "../../data/datum.ts";
import { checkListLength } from "../../data/growth.ts";
import { stringifyJson } from "../../data/json/stringify.ts";
import { merge } from "../../data/structure/merge.ts";
import { listIndex, missingKey, updatePath } from "../../data/structure/key_path.ts";
import { getKey, isList, isMap, setKey, type Value } from "../../data/value.ts";
import type { Frame } from "../frame.ts";

type Container = Value[] | Record<string, Value>;

/** `<~` on a variable that `owner` keeps. Undefined if it holds no JSON that takes `addition`. */
export function mergedInPlace(
  old: Datum,
  addition: Value,
  owner: object,
  frame: Frame,
): Typed | undefined {
  if (!isMap(addition) && !isList(jsonIn(old))) return undefined;
  return changed(old, owner, frame, (container) => {
    if (Array.isArray(container)) {
      const items = isList(addition) ? addition : [addition];
      checkListLength(container.length + items.length);
      for (const item of items) container.push(item);
    } else {
      for (const [key, value] of Object.entries(addition as Record<string, Value>)) {
        setKey(container, key, merge(getKey(container, key), value));
      }
    }
  });
}

/** Replaces what is at a path in a variable that `owner` keeps. Undefined if it holds no JSON. */
export function updatedInPlace(
  old: Datum,
  [key, ...rest]: readonly string[],
  update: (old: Value | undefined) => Value,
  owner: object,
  frame: Frame,
): Typed | undefined {
  return changed(old, owner, frame, (container) => {
    if (!Array.isArray(container)) {
      return setKey(container, key, updatePath(getKey(container, key), rest, update));
    }
    const index = listIndex(container, key);
    if (index === undefined) throw missingKey(container, key);
    container[index] = updatePath(container[index], rest, update);
  });
}

/** The list or map in a datum of JSON. Only its parts may be kept: see `Typed.peek`. */
export function jsonIn(datum: Datum): Value | undefined {
  const value = datum instanceof Typed ? datum.type === "json" && datum.peek() : datum;
  return isList(value) || isMap(value) ? value : undefined;
}

function changed(
  old: Datum,
  owner: object,
  frame: Frame,
  change: (container: Container) => void,
): Typed | undefined {
  const value = jsonIn(old);
  if (!isList(value) && !isMap(value)) return undefined;
  const isOwn = old instanceof Typed && old.owner === owner;
  const container = isOwn ? value as Container : isList(value) ? value.slice() : { ...value };
  change(container);
  const pretty = frame.stdout.pretty === true;
  const datum = Typed.ofValue("json", container, (value) => stringifyJson(value, pretty));
  datum.owner = owner;
  return datum;
}
