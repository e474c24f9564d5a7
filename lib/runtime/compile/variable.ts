import { andThen, type Awaitable } from "../../data/awaitable.ts";
import type { Datum } from "../../data/datum.ts";
import type { Variable } from "../../syntax/ast.ts";
import type { Frame } from "../frame.ts";
import { proc } from "../settings/proc.ts";
import {
  findVariable,
  followPath,
  isOrdinaryName,
  orNull,
  readVariable,
  type Reference,
  unsetVariable,
} from "../variables/access.ts";
import { reservedVariable } from "../variables/reserved.ts";
import { compileSelector } from "./selector.ts";
import { type Evaluate, evaluateAll, placed, placing, type Site, withFrame } from "./site.ts";
import { compileText } from "./text.ts";

/** Whether it is an ordinary variable by itself, which is most often a local one. */
export function isPlain({ name, path, selector }: Variable): boolean {
  return path.length === 0 && selector === undefined && isOrdinaryName(name);
}

/** Works out the keys of a path, some of which may be expressions. */
export function compileReference({ name, path }: Variable, site: Site): Evaluate<Reference> {
  if (path.every((key) => typeof key === "string")) {
    const reference = { name, path };
    return () => reference;
  }
  const keys = path.map((key) => typeof key === "string" ? () => key : compileText(key, site));
  return (frame) => andThen(evaluateAll(keys, frame), (path) => ({ name, path }));
}

/** Reads a variable and its path, but not its selector; undefined if it is not set. */
function compileLookup(node: Variable, site: Site): Evaluate<Datum | undefined> {
  const { name, path } = node;
  const root = isOrdinaryName(name)
    ? (frame: Frame): Datum | undefined => findVariable(name, frame)
    : reservedVariable(name);
  if (root !== undefined && path.length === 0) return root;
  const reference = compileReference(node, site);
  const read = (reference: Reference, frame: Frame): Awaitable<Datum | undefined> => {
    if (root === undefined) return readVariable(reference, frame);
    const datum = root(frame);
    return datum === undefined ? undefined : followPath(datum, reference.path, frame);
  };
  return placing((frame) => withFrame(reference(frame), read, frame), site, node);
}

/** Reads a variable and its path, but not its selector. With strict-vars it must be set. */
export function compileRequired(node: Variable, site: Site): Evaluate<Datum> {
  const lookup = compileLookup(node, site);
  const unset = (frame: Frame): Datum => {
    if (frame.shell.config.value(proc["strict-vars"], frame.scope) === false) return "";
    const path = node.path.filter((key) => typeof key === "string");
    throw placed(unsetVariable({ name: node.name, path }, frame), site, node);
  };
  const checked = (datum: Datum | undefined, frame: Frame): Datum =>
    datum === undefined ? unset(frame) : datum;
  return (frame) => withFrame(lookup(frame), checked, frame);
}

export function compileVariable(node: Variable, site: Site): Evaluate<Datum> {
  const read = compileRequired(node, site);
  if (node.selector === undefined) return read;
  const select = compileSelector(node.selector, site);
  return (frame) => withFrame(read(frame), select, frame);
}

/** Reads a variable as `??` does: whatever is missing is null. */
export function compileOptionalVariable(node: Variable, site: Site): Evaluate<Datum> {
  if (isPlain(node)) return (frame) => findVariable(node.name, frame) ?? null;
  const lookup = compileLookup(node, site);
  const select = node.selector && compileSelector(node.selector, site);
  return (frame) =>
    orNull(() =>
      andThen(
        lookup(frame),
        (datum) => select && datum !== undefined ? select(datum, frame) : datum,
      )
    );
}
