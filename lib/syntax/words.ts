import type { Group, InlineCall, Quote, Word, WordPart } from "./ast.ts";
import { CONTINUATION, skipBlankLines, skipLongComment } from "./blanks.ts";
import { readBlock } from "./blocks.ts";
import { readCollection } from "./collections.ts";
import type { Cursor } from "./cursor.ts";
import { readGroup } from "./expressions.ts";
import {
  addPart,
  command,
  literalText,
  literalWord,
  readEscape,
  readText,
  wordOf,
} from "./parts.ts";
import { readParenthesisedText, readQuote, withDelimiters } from "./quotes.ts";
import { readExpansion, readSplat } from "./sigils.ts";

/** How words are read in one kind of place. */
export interface WordRules {
  /** What ends a word, besides space. */
  readonly ends: RegExp;
  /** A pair of brackets between which `ends` does not count. */
  readonly brackets?: "()" | "[]";
  /** Whether `#` starts a comment. */
  readonly comments: boolean;
  /** What `name(..)` at the start of a word is: a command to run, or one piece of text. */
  readonly calls?: "run" | "text";
}

/** The rules for a command's parameters. */
export const PARAMETER: WordRules = { ends: /[;|}]|&&|[-=>~]>/y, comments: true, calls: "run" };

const ARGUMENT: WordRules = { ends: /[);|}]/y, brackets: "()", comments: true, calls: "run" };
const CALL_NAME = /(?=[\d!./-]*[A-Za-z_])[\w!./-]+(?=\()/y;
const SPACE = /[ \t\r\n]/y;
const LIST_ITEM = /\(\s*-\s/y;
/** Anywhere but in SQL, `(a = 1)` assigns. */
const SQL_COMPARISON = /\(\s*[\w.]+\s*=(?!=)/y;
const PLAIN = /[\w.*+^\u0080-\uFDCF]+/y;

/** Reads one word, which has no parts if none is here. */
export function readWord(cursor: Cursor, rules: WordRules): Word {
  cursor.countWord();
  const start = cursor.at;
  const splat = readSplat(cursor);
  if (splat !== undefined) return wordOf(splat);
  const parts = readOpeningParts(cursor, rules);
  for (let depth = 0; !atWordEnd(cursor, rules, depth);) {
    if (rules.comments && skipLongComment(cursor)) continue;
    if (cursor.char === rules.brackets?.[0]) depth++;
    if (cursor.char === rules.brackets?.[1]) depth--;
    addPart(parts, readPart(cursor));
  }
  return { kind: "word", parts, start, end: cursor.at };
}

function atWordEnd(cursor: Cursor, rules: WordRules, depth: number): boolean {
  if (cursor.done || cursor.peek(SPACE) !== undefined) return true;
  if (rules.comments && (cursor.char === "#" || cursor.peek(CONTINUATION))) return true;
  return depth === 0 && cursor.peek(rules.ends) !== undefined;
}

/** Reads what has a meaning only at the start of a word. */
function readOpeningParts(cursor: Cursor, rules: WordRules): WordPart[] {
  if (rules.calls === "text" && cursor.peek(SQL_COMPARISON) !== undefined) {
    return [cursor.nested(() => readParenthesisedText(cursor))];
  }
  if (cursor.char === "(") return [readParenthesised(cursor)];
  const name = rules.calls && cursor.peek(CALL_NAME);
  if (name === undefined) return [];
  if (rules.calls === "run") return [readCall(cursor, name)];
  const start = cursor.at;
  cursor.at += name.length;
  const text = literalText(name, cursor.from(start));
  return [text, withDelimiters(readParenthesisedText(cursor), "(", ")")];
}

/** Reads the next piece of a word. */
export function readPart(cursor: Cursor): WordPart {
  if (cursor.char === "\\") return readEscape(cursor);
  if (cursor.char === "{") return readBlock(cursor);
  const quote = readQuote(cursor);
  // Murex turns the backticks of a parameter into single quotes, and keeps them.
  if (quote !== undefined) return quote.delimiter === "`" ? withDelimiters(quote, "'", "'") : quote;
  return readCollection(cursor) ?? readExpansion(cursor) ?? readText(cursor, PLAIN, true);
}

/** Reads the `(..)` that opens here: an expression if it is a valid one, and otherwise text. */
export function readParenthesised(cursor: Cursor): Group | Quote {
  return cursor.once(readGroupOrText);
}

function readGroupOrText(cursor: Cursor): Group | Quote {
  const mark = cursor.mark();
  // `(- $item)` is a line of YAML, and `({"a": $b})` and `("a")` are JSON.
  const group = cursor.peek(LIST_ITEM) === undefined ? readGroup(cursor) : undefined;
  if (group !== undefined && "kind" in group && cursor.diagnostics.length === mark.diagnostics) {
    if (group.expression.kind !== "quote" && group.expression.kind !== "block") return group;
  }
  cursor.rewind(mark);
  return cursor.nested(() => readParenthesisedText(cursor));
}

/** Reads `name(parameters)`, whose name comes next. */
export function readCall(cursor: Cursor, name: string): InlineCall {
  const start = cursor.at;
  const nameWord = literalWord(name, { start, end: start + name.length });
  cursor.at = nameWord.end + 1;
  const parameters = cursor.nested(() => readArguments(cursor));
  cursor.close(`${name}(`, start, ")");
  const span = cursor.from(start);
  return { kind: "call", command: command(nameWord, [], parameters, span), ...span };
}

function readArguments(cursor: Cursor): Word[] {
  const parameters: Word[] = [];
  while (true) {
    skipBlankLines(cursor);
    if (cursor.done || cursor.char === ")" || cursor.char === "}") return parameters;
    if (cursor.char === "|" || cursor.char === ";") {
      const hint = "quote it, or write `${ .. }` to run several commands";
      cursor.report(`\`${cursor.char}\` cannot stand inside \`name(..)\``, cursor.here, hint);
      cursor.at++;
    } else parameters.push(readWord(cursor, ARGUMENT));
  }
}
