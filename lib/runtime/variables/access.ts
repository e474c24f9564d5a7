/** Reading and setting variables by name and path. */

import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { toKindOf } from "../../data/coerce.ts";
import { type Datum, indented, textOfDatum, Typed, typeOfDatum } from "../../data/datum.ts";
import { nestable } from "../../data/growth.ts";
import { getPath, updatePath } from "../../data/structure/key_path.ts";
import { inheritSpellings } from "../../data/structure/spellings.ts";
import type { Value } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { environmentNote } from "../../host/inherited.ts";
import type { Frame } from "../frame.ts";
import { inTypeOf, keysInto, operandOf, partAt } from "./data.ts";
import { updatedInPlace } from "./in_place.ts";
import { reservedVariable } from "./reserved.ts";

/** A variable, or something inside one: `$name.a.0`. */
export interface Reference {
  readonly name: string;
  readonly path: readonly string[];
}

/** Somewhere that variables are kept. */
export interface Store {
  get(name: string): Datum | undefined;
  set(name: string, datum: Datum): void;
  keys(): Iterable<string>;
}

/** Reads a name as `set` and `is-null` take it: `x`, `x.a.0` or `.v`. */
export function parseReference(text: string): Reference {
  const [name, ...path] = text.split(".");
  return { name: name || ".", path: text === "." ? [] : path };
}

/** Searches the local variables, then the global ones, then the environment. */
export function findVariable(name: string, frame: Frame): Datum | undefined {
  const local = frame.scope.variables.get(name);
  if (local !== undefined) return local;
  const global = frame.shell.globals.get(name);
  return global !== undefined ? global : fromEnvironment(name, frame);
}

function fromEnvironment(name: string, { programs, shell }: Frame): Datum | undefined {
  const isOverridden = programs?.env !== undefined && Object.hasOwn(programs.env, name);
  const text = isOverridden ? programs.env![name] : shell.env.get(name);
  if (text === undefined || (name !== "PATH" && name !== "PWD")) return text;
  return Typed.ofText(name === "PATH" ? "paths" : "path", text);
}

/** The store that `$GLOBAL`, `$MOD` or `$ENV` stands for. */
export function storeNamed(name: string, frame: Frame): Store | undefined {
  if (name === "GLOBAL") return frame.shell.globals;
  if (name === "MOD") return frame.scope.module.variables;
  if (name !== "ENV") return undefined;
  return {
    get: (name) => fromEnvironment(name, frame),
    set: (name, datum) => setEnvironment(name, textOfDatum(datum), frame),
    keys: () => frame.shell.env.keys(),
  };
}

export function isOrdinaryName(name: string): boolean {
  return !["GLOBAL", "MOD", "ENV"].includes(name) && reservedVariable(name) === undefined;
}

export function setEnvironment(name: string, text: string, frame: Frame): void {
  if (/[=\0]/.test(name) || text.includes("\0")) {
    throw new ShellError(`the environment cannot hold \`${name}\` with that name or value`);
  }
  frame.shell.env.set(name, text);
}

/** Reads a variable, or gives undefined if it is not set. A wrong path inside it is an error. */
export function readVariable(
  { name, path }: Reference,
  frame: Frame,
): Awaitable<Datum | undefined> {
  const store = storeNamed(name, frame);
  if (store !== undefined && path.length === 0) return storeAsMap(store, frame);
  const reserved = reservedVariable(name);
  const root = store ? store.get(path[0]) : reserved ? reserved(frame) : findVariable(name, frame);
  return root === undefined ? undefined : followPath(root, store ? path.slice(1) : path, frame);
}

export function followPath(root: Datum, path: readonly string[], frame: Frame): Awaitable<Datum> {
  if (path.length === 0) return root;
  return root instanceof Typed ? partAt(root, path, frame) : getPath(root, path);
}

async function storeAsMap(store: Store, frame: Frame): Promise<Value> {
  const entries: [string, Value][] = [];
  for (const name of store.keys()) entries.push([name, await operandOf(store.get(name)!, frame)]);
  return Object.fromEntries(entries);
}

export function unsetVariable({ name, path }: Reference, frame: Frame): ShellError {
  const isInStore = storeNamed(name, frame) !== undefined;
  const known = [frame.scope.variables, frame.shell.globals, frame.shell.env];
  return new ShellError(`no variable named \`${isInStore ? `${name}.${path[0]}` : name}\``, {
    hint: /^\d+$/.test(name)
      ? `\`${frame.scope.name}\` was given ${frame.scope.params.length} parameters`
      : didYouMean(name, known.flatMap((store) => [...store.keys()])),
    note: environmentNote(frame.shell.env),
  });
}

/** Sets a variable in `locals`, unless its name chooses another store, or something inside one. */
export function writeVariable(
  { name, path }: Reference,
  datum: Datum,
  frame: Frame,
  locals: Store = frame.scope.variables,
): Awaitable<void> {
  if (name === "." && frame.meta !== undefined) return writeMeta(frame.meta, path, datum, frame);
  const named = path.length > 0 ? storeNamed(name, frame) : undefined;
  if (named === undefined && !isOrdinaryName(name)) {
    throw new ShellError(`\`${name}\` is a reserved variable, and cannot be set`);
  }
  const [store, key, inner] = named ? [named, path[0], path.slice(1)] : [locals, name, path];
  if (inner.length === 0) return void store.set(key, datum);
  const root = named ? named.get(key) : findVariable(key, frame);
  if (root === undefined) throw unsetVariable({ name, path }, frame);
  // A field is changed in the variable that has it, and makes no local copy of a global one.
  const { globals } = frame.shell;
  const owner = named === undefined && store.get(key) === undefined && globals.has(key)
    ? globals
    : store;
  return andThen(
    withField(root, inner, datum, owner, frame),
    (updated) => void owner.set(key, updated),
  );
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
        if (changed !== undefined) return changed;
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
