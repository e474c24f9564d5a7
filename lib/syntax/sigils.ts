/** What `$`, `@` and `~` introduce, and the holes of a template. */

import { HOLE_CLOSE, HOLE_OPEN } from "../diagnostics/source.ts";
import type { Hole, Splat, Subshell, Tilde, Variable } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { readScript } from "./pipelines.ts";
import { readVariable } from "./variables.ts";

const HOLE = new RegExp(`${HOLE_OPEN}\\d+${HOLE_CLOSE}`, "y");
const SCALAR = /\$[\w.(]/y;
const SPLAT = /@(?:\.?\w|\{)/y;
/** In `HEAD~1`, `notes~`, `~5` and the operators, a tilde is text. */
const TILDE = /(?<![\p{L}\d_~\uFDD1])~(?![~>\d\uFDD0])(?:[A-Za-z_][\w.-]*)?/uy;

/** Whether an interpolated value comes next. */
export function atHole(cursor: Cursor): boolean {
  return cursor.source.holes !== undefined && cursor.peek(HOLE) !== undefined;
}

/** Reads an interpolated value, if one is here. */
export function readHole(cursor: Cursor): Hole | undefined {
  if (!atHole(cursor)) return undefined;
  const start = cursor.at;
  const index = Number(cursor.take(HOLE)?.slice(1, -1));
  return { kind: "hole", index, start, end: cursor.at };
}

/** Reads whatever expands to one value inside a word or a quote, if one is here. */
export function readExpansion(cursor: Cursor): Variable | Subshell | Tilde | Hole | undefined {
  if (cursor.char === "~") return readTilde(cursor);
  if (cursor.char !== "$") return readHole(cursor);
  if (cursor.sees("${")) return cursor.once(readSubshell);
  return cursor.peek(SCALAR) === undefined ? undefined : readVariable(cursor);
}

/** Reads `@name` or `@{ .. }`, if one is here. */
export function readSplat(cursor: Cursor): Splat | undefined {
  if (cursor.char !== "@" || cursor.peek(SPLAT) === undefined) return undefined;
  const of = cursor.sees("@{") ? cursor.once(readSubshell) : readVariable(cursor);
  return { kind: "splat", of, start: of.start, end: of.end };
}

function readSubshell(cursor: Cursor): Subshell {
  const start = cursor.at;
  const opener = `${cursor.char}{`;
  cursor.at += opener.length;
  const script = cursor.nested(() => readScript(cursor, "subshell"));
  cursor.close(opener, start, "}");
  return { kind: "subshell", script, start, end: cursor.at };
}

function readTilde(cursor: Cursor): Tilde | undefined {
  const start = cursor.at;
  const user = cursor.take(TILDE)?.slice(1);
  return user === undefined ? undefined : { kind: "tilde", user, start, end: cursor.at };
}
