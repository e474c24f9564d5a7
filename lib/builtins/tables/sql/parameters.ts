/** The shell takes quotes off parameters, and to it parentheses are quotes. SQL needs some back. */

import type { Value } from "../../../data/value.ts";
import type { Call } from "../../../runtime/call.ts";
import type { Word } from "../../../syntax/ast.ts";
import { markedText, withLiterals } from "./literals.ts";
import { ARITHMETIC, CLAUSES, quoteName, SUBQUERIES, tokenAt, tokensOf } from "./tokens.ts";

const FILE_WITH_SPACE = /^[^'"=]* [^'"=]*\.[a-z]\w*$/i;

/** After these, parentheses around an expression or a list are SQL's own. */
const BEFORE_GROUP = new Set([...ARITHMETIC, ..."WHERE HAVING ON AND OR NOT IN USING".split(" ")]);
/** After these they are, whatever they hold. */
const BEFORE_CLAUSE = new Set(["OVER", "FILTER"]);

/** The parameters as one query. */
export function queryText(call: Call): string {
  const { params, origins, location } = call;
  const sql = params.map((param, at) => {
    const origin = origins[at];
    const before = tokensOf(params[at - 1] ?? "").at(-1)?.word ?? "";
    // A list has become several parameters, and is still one hole.
    if (origin?.isData) return origin === origins[at - 1] ? "" : withHoles(origin.word, before);
    const isFile = /^(?:from|join)$/i.test(params[at - 1] ?? "") && FILE_WITH_SPACE.test(param);
    return isFile ? quoteName(param) : withParentheses(call, at, before);
  }).join(" ");
  const { holes } = location.source;
  return origins.some((origin) => origin?.isData) ? withLiterals(sql, holes as Value[]) : sql;
}

/** A word with holes keeps its parentheses, unless they quote whole clauses. */
function withHoles({ parts }: Word, before: string): string {
  const text = markedText(parts);
  const [first] = parts;
  const isQuote = parts.length === 1 && first.kind === "quote" && first.delimiter === "(";
  const inside = text.slice(1, -1);
  return isQuote && holdsClauses(outerWords(inside)) && !isGroup(inside, before, "")
    ? inside
    : text;
}

/** Gives a parameter back the parentheses that it opened with, if they group and do not quote. */
function withParentheses({ params, origins, location }: Call, at: number, before: string): string {
  const param = params[at];
  const [first, ...others] = origins[at]?.word.parts ?? [];
  if (first === undefined || location.source.text[first.start] !== "(") return param;
  if (!others.every((part) => part.kind === "text")) return param;
  const rest = others.map(({ value }) => value).join("");
  const inside = param.slice(0, param.length - rest.length);
  const after = tokenAt(rest || (params[at + 1] ?? ""), 0)?.word ?? "";
  return isGroup(inside, before, after) ? `(${inside})${rest}` : param;
}

function isGroup(inside: string, before: string, after: string): boolean {
  const outer = outerWords(inside);
  // In `IN ((1, 2))` the outer pair is there to protect the inner one.
  if (outer.join("") === "()") return false;
  if (SUBQUERIES.has(outer[0]) || BEFORE_CLAUSE.has(before)) return true;
  return !holdsClauses(outer) && (BEFORE_GROUP.has(before) || ARITHMETIC.includes(after));
}

function outerWords(sql: string): string[] {
  return tokensOf(sql).filter(({ depth }) => depth === 0).map(({ word }) => word);
}

function holdsClauses(words: readonly string[]): boolean {
  return words.some((word) => /^(?:FROM|JOIN)$/.test(word) || CLAUSES.has(word));
}
