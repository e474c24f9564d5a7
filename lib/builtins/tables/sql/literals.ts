/** The values of a `$` template, and of variables, go into a query as literals, never as SQL. */

import { toText } from "../../../data/coerce.ts";
import { ExactNumber, isList, type Value } from "../../../data/value.ts";
import { ShellError } from "../../../diagnostics/error.ts";
import { HOLE_CLOSE, HOLE_OPEN, holeMarker } from "../../../diagnostics/source.ts";
import type { WordPart } from "../../../syntax/ast.ts";
import { storable } from "./column.ts";
import { quoteText, tokensOf } from "./tokens.ts";

const MARKER = new RegExp(`${HOLE_OPEN}(\\d+)${HOLE_CLOSE}`, "g");

/** The text of a word that has holes, with the holes still marked. */
export function markedText(parts: readonly WordPart[]): string {
  return parts.map((part) => {
    if (part.kind === "text") return part.value;
    if (part.kind === "hole") return holeMarker(part.index);
    if (part.kind === "quote") {
      const text = markedText(part.parts);
      return part.delimiter === "(" ? `(${text})` : text;
    }
    if (part.kind === "group" && part.expression.kind === "hole") {
      return `(${holeMarker(part.expression.index)})`;
    }
    throw new ShellError("an interpolated value cannot share a word of a query with this", {
      hint: "put the query in single quotes, or spaces round the value",
    });
  }).join("");
}

/** Fills the holes. Inside SQL's quotes a value is part of that text, and in a comment it is lost. */
export function withLiterals(sql: string, holes: readonly Value[]): string {
  const tokens = tokensOf(sql);
  // Inside a quote that is never closed, a value's own quotes would close it.
  if (tokens.some(({ text }) => /^['"`[]$/.test(text))) {
    throw new ShellError("a quote in the query is never closed");
  }
  return sql.replace(MARKER, (_, index: string, at: number) => {
    const value = holes[Number(index)];
    const [first] = tokens.find(({ start, end }) => start <= at && at < end)?.text ?? "";
    if (first === undefined) return "";
    if (first === HOLE_OPEN) return ` ${literalOf(value)} `;
    if (first === "[") throw new ShellError("put an interpolated name in double quotes, not `[ ]`");
    return toText(value).replaceAll(first, first + first);
  });
}

export function literalOf(value: Value): string {
  if (isList(value)) return value.map(literalOf).join(", ");
  if (value === null) return "NULL";
  if (typeof value === "number" || value instanceof ExactNumber) return String(value);
  const stored = storable(toText(value));
  if (typeof stored === "string") return quoteText(stored);
  return `x'${Array.from(stored, (byte) => byte.toString(16).padStart(2, "0")).join("")}'`;
}
