import type { Quote } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { addPart, literalText, readEscape, readText } from "./parts.ts";
import { readExpansion, readHole } from "./sigils.ts";

const PLAIN = /[^'"`()\\$~\uFDD0]+/y;

interface QuoteRules {
  readonly delimiter: Quote["delimiter"];
  readonly expands: boolean;
  readonly escapes: boolean;
}

const SINGLE: QuoteRules = { delimiter: "'", expands: false, escapes: false };
const DOUBLE: QuoteRules = { delimiter: '"', expands: true, escapes: true };
const BACKTICK: QuoteRules = { delimiter: "`", expands: true, escapes: true };
const PARENTHESES: QuoteRules = { delimiter: "(", expands: true, escapes: false };

/** Reads `'..'`, `".."`, `%(..)` or a string in backticks, if one opens here. */
export function readQuote(cursor: Cursor): Quote | undefined {
  if (cursor.char === "'") return readQuoted(cursor, "'", SINGLE);
  if (cursor.char === '"') return readQuoted(cursor, '"', DOUBLE);
  if (cursor.char === "`") return readQuoted(cursor, "`", BACKTICK);
  return cursor.sees("%(") ? readQuoted(cursor, "%(", PARENTHESES) : undefined;
}

/** Reads the `(text)` that opens here. It has escapes only where it stands as a command. */
export function readParenthesisedText(cursor: Cursor, escapes = false): Quote {
  return readQuoted(cursor, "(", { ...PARENTHESES, escapes });
}

/** The quote with its delimiters shown as the given characters. */
export function withDelimiters(quote: Quote, opener: string, closer: string): Quote {
  const { start, end } = quote;
  const first = literalText(opener, { start, end: start + 1 });
  const last = literalText(closer, { start: end - 1, end });
  return { ...quote, parts: [first, ...quote.parts, last] };
}

function readQuoted(cursor: Cursor, opener: string, rules: QuoteRules): Quote {
  const { delimiter } = rules;
  const closer = delimiter === "(" ? ")" : delimiter;
  const start = cursor.at;
  const parts: Quote["parts"][number][] = [];
  cursor.at += opener.length;
  for (let depth = 0; !cursor.done;) {
    if (cursor.char === closer && depth-- === 0) break;
    if (cursor.char === "(" && delimiter === "(") depth++;
    addPart(parts, readQuotePart(cursor, rules));
  }
  cursor.close(opener, start, closer);
  return { kind: "quote", delimiter, parts, start, end: cursor.at };
}

function readQuotePart(cursor: Cursor, rules: QuoteRules): Quote["parts"][number] {
  if (rules.escapes && cursor.char === "\\") return readEscape(cursor);
  const expansion = rules.expands ? readExpansion(cursor) : readHole(cursor);
  return expansion ?? readText(cursor, PLAIN, false);
}
