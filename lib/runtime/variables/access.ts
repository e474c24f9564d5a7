/** Finding variables by name and path. */

import { andThen, attempt, type Awaitable } from "../../data/awaitable.ts";
import { type Datum, textOfDatum, Typed } from "../../data/datum.ts";
import { getPath } from "../../data/structure/key_path.ts";
import type { Value } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { environmentNote } from "../../host/inherited.ts";
import type { Frame } from "../frame.ts";
import { operandOf, partAt } from "./contents.ts";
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

/** What `read` gives, or null if that is not there or cannot be read. */
export function orNull(read: () => Awaitable<Datum | undefined>): Awaitable<Datum> {
  return attempt(() => andThen(read(), (datum) => datum ?? null), (error) => {
    if (error instanceof ShellError) return null;
    throw error;
  });
}
