/** Finds where a `{ block }` ends without parsing it: it may be JSON or plain text, not code. */

import type { BlockLiteral } from "./ast.ts";
import { skipBlanks } from "./blanks.ts";
import type { Cursor } from "./cursor.ts";
import { LimitExceeded, MAX_NESTING } from "./limits.ts";

type Opener = "{" | "${" | '"' | "'" | "%(" | "(";

interface Open {
  readonly opener: Opener;
  /** Parentheses inside `%(..)` are read as it is. */
  readonly rules: Opener;
  readonly start: number;
}

const IN_CODE = /\\[^]|\/?#|%?\(|[{}"']/g;

/** The tokens that matter inside each kind of opener. */
const TOKENS: Readonly<Record<Opener, RegExp>> = {
  "{": IN_CODE,
  "${": IN_CODE,
  '"': /\\[^]|\$\{|"/g,
  "'": /'/g,
  "%(": /\$\{|[()]/g,
  // Bare parentheses hold an expression or prose, so only what looks like a string counts as one.
  "(": /\\["']|(?<![\p{L}\d])(?:"(?:[^"\\\n$]|\\.|\$(?!\{)){0,999}"|'[^'\n]*')|\$\{|%?\(|\)/gu,
};

const CLOSERS: Readonly<Record<Opener, string>> = {
  "{": "}",
  "${": "}",
  '"': '"',
  "'": "'",
  "%(": ")",
  "(": ")",
};

/** Reads the block that opens here. */
export function readBlock(cursor: Cursor): BlockLiteral {
  const start = cursor.at++;
  const open: Open[] = [{ opener: "{", rules: "{", start }];
  for (let inner = open.at(-1); inner !== undefined; inner = open.at(-1)) {
    const token = nextToken(cursor, TOKENS[inner.rules]);
    if (token === undefined) {
      cursor.close(inner.opener, inner.start, CLOSERS[inner.opener]);
      return { kind: "block", unclosed: true, ...cursor.from(start) };
    }
    const tokenStart = cursor.at - token.length;
    if (token === CLOSERS[inner.opener]) open.pop();
    else if (token === "#" || token === "/#") {
      cursor.at = tokenStart;
      skipBlanks(cursor);
    } else if (isOpener(token)) {
      const rules = token === "(" && inner.rules === "%(" ? "%(" : token;
      if (open.push({ opener: token, rules, start: tokenStart }) > MAX_NESTING) {
        throw LimitExceeded.nesting(tokenStart);
      }
    }
  }
  return { kind: "block", ...cursor.from(start) };
}

function nextToken(cursor: Cursor, tokens: RegExp): string | undefined {
  tokens.lastIndex = cursor.at;
  const match = tokens.exec(cursor.text);
  cursor.at = match === null ? cursor.text.length : tokens.lastIndex;
  return match?.[0];
}

function isOpener(token: string): token is Opener {
  return Object.hasOwn(CLOSERS, token);
}
