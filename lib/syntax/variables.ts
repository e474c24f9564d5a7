import { HOLE_OPEN } from "../diagnostics/source.ts";
import type { Expression, Variable } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { readSelector } from "./selectors.ts";
import { readHole } from "./sigils.ts";
import { readParenthesised } from "./words.ts";

const BARE_NAME = /\w+/y;
/** A dot that nothing follows is a full stop, as in `"Hello $name."`. */
const BARE_DOT = new RegExp(String.raw`\.(?=[\w(${HOLE_OPEN}])`, "y");
const ENCLOSED_NAME = /[^.()\n\uFDD0]+/y;
const ENCLOSED_DOT = /\./y;
const REST_OF_PARENTHESES = /[^)\n]*\)*/y;

/** Reads the variable whose `$` or `@` is here. */
export function readVariable(cursor: Cursor): Variable {
  const start = cursor.at;
  const sigil = cursor.text[cursor.at++];
  if (cursor.eat("(")) return readEnclosedVariable(cursor, start);
  const { name, path } = readPath(cursor, BARE_NAME, BARE_DOT);
  if (cursor.char !== "[") return { kind: "variable", name, path, start, end: cursor.at };
  const selector = readSelector(cursor, sigil === "@" ? "splat" : "scalar");
  return { kind: "variable", name, path, selector, start, end: cursor.at };
}

function readEnclosedVariable(cursor: Cursor, start: number): Variable {
  const { name, path } = readPath(cursor, ENCLOSED_NAME, ENCLOSED_DOT);
  if (cursor.done || (name !== "" && cursor.char === ")")) cursor.close("$(", start, ")");
  else {
    cursor.take(REST_OF_PARENTHESES);
    const hint = "write `${ .. }` to run a command, or `( .. )` for arithmetic";
    cursor.report("`$(..)` must hold the name of a variable", cursor.from(start), hint);
  }
  return { kind: "variable", name, path, start, end: cursor.at };
}

/** Reads a variable that is written without its `$`, as the target of an assignment may be. */
export function readBareVariable(cursor: Cursor): Variable {
  const start = cursor.at;
  return { kind: "variable", ...readPath(cursor, BARE_NAME, BARE_DOT), start, end: cursor.at };
}

function readPath(cursor: Cursor, key: RegExp, dot: RegExp): Pick<Variable, "name" | "path"> {
  const name = cursor.take(key) ?? (cursor.char === "." ? "." : "");
  const path: (string | Expression)[] = [];
  while (cursor.take(dot) !== undefined) {
    if (cursor.char === "(") path.push(readParenthesised(cursor));
    else path.push(readHole(cursor) ?? cursor.take(key) ?? "");
  }
  if (name !== ".") return { name, path };
  // The dot of `$.` is both the name and the start of the path.
  if (path.length === 0) cursor.at++;
  return { name, path: path[0] === "" ? path.slice(1) : path };
}
