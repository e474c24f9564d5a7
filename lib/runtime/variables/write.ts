/** Setting variables, and what is inside them. */

import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { toKindOf } from "../../data/coerce.ts";
import { type Datum, indented, Typed, typeOfDatum } from "../../data/datum.ts";
import { nestable } from "../../data/growth.ts";
import { updatePath } from "../../data/structure/key_path.ts";
import { inheritSpellings } from "../../data/structure/spellings.ts";
import { isList, isMap, type Value } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { Frame } from "../frame.ts";
import {
  findVariable,
  isOrdinaryName,
  type Reference,
  type Store,
  storeNamed,
  unsetVariable,
} from "./access.ts";
import { inTypeOf, keysInto, operandOf } from "./contents.ts";
import { mergedInPlace, updatedInPlace } from "./in_place.ts";

/** Sets a variable in `locals`, unless its name chooses another store, or something inside one. */
export function writeVariable(
  reference: Reference,
  datum: Datum,
  frame: Frame,
  locals: Store = frame.scope.variables,
): Awaitable<void> {
  const { name, path } = reference;
  if (name === "." && frame.meta !== undefined) return writeMeta(frame.meta, path, datum, frame);
  const slot = slotOf(reference, frame, locals);
  if (slot === undefined) {
    throw new ShellError(`\`${name}\` is a reserved variable, and cannot be set`);
  }
  const { store, key, old, inner } = slot;
  if (inner.length === 0) return void store.set(key, datum);
  if (old === undefined) throw unsetVariable(reference, frame);
  return andThen(
    withField(old, inner, datum, store, frame),
    (updated) => void store.set(key, updated),
  );
}

/** Does `<~` without a copy, if it is on a list or a map of JSON, and tells whether it was. */
export function mergeIntoVariable(reference: Reference, addition: Value, frame: Frame): boolean {
  const slot = slotOf(reference, frame, frame.scope.variables);
  if (slot?.old === undefined) return false;
  const { store, key, old, inner } = slot;
  const merged = mergedInPlace(old, inner, nestable(addition, inner.length), store, frame);
  if (merged === undefined) return false;
  merged.hasCompactParts = true;
  store.set(key, merged);
  return true;
}

/** Where a change to a variable goes. */
interface Slot {
  readonly store: Store;
  readonly key: string;
  /** What the variable holds now, which may be in another store. */
  readonly old: Datum | undefined;
  /** The path inside it. */
  readonly inner: readonly string[];
}

/** Undefined for a reserved variable. */
function slotOf({ name, path }: Reference, frame: Frame, locals: Store): Slot | undefined {
  const named = path.length > 0 ? storeNamed(name, frame) : undefined;
  if (named !== undefined) {
    frame.job.guard?.sharedVariable(path[0]);
    return { store: named, key: path[0], old: named.get(path[0]), inner: path.slice(1) };
  }
  if (!isOrdinaryName(name)) return undefined;
  // A field is changed in the variable that has it, and makes no local copy of a global one.
  const { globals } = frame.shell;
  const isGlobal = path.length > 0 && locals.get(name) === undefined && globals.has(name);
  if (isGlobal) frame.job.guard?.sharedVariable(name);
  return {
    store: isGlobal ? globals : locals,
    key: name,
    old: findVariable(name, frame),
    inner: path,
  };
}

function withField(
  root: Datum,
  path: readonly string[],
  datum: Datum,
  owner: Store,
  frame: Frame,
): Awaitable<Datum> {
  return andThen(
    root instanceof Typed ? keysInto(root, path, frame) : path,
    (keys) =>
      andThen(operandOf(datum, frame), (value) => {
        const update = (old: Value | undefined): Value =>
          nestable(toKindOf(value, old), keys.length);
        const changed = updatedInPlace(root, keys, update, owner, frame);
        if (changed !== undefined) {
          changed.hasCompactParts ||= keys.length === 1 && (isList(value) || isMap(value));
          return changed;
        }
        const document = root instanceof Typed ? root.value! : root;
        const updated = updatePath(document, keys, update);
        if (typeOfDatum(root) === "json") return frame.stdout.pretty ? indented(updated) : updated;
        inheritSpellings(document, updated);
        return inTypeOf(root, updated, frame);
      }),
  );
}

function writeMeta(
  meta: { value: Value },
  path: readonly string[],
  datum: Datum,
  frame: Frame,
): Awaitable<void> {
  return andThen(operandOf(datum, frame), (value) => {
    meta.value = updatePath(meta.value, path, () => value);
  });
}
