/** `<target>` after a command's name, and `NAME=value` before it. */

import type { Redirect, Word } from "./ast.ts";
import { atStageEnd, skipBlanks } from "./blanks.ts";
import type { Cursor } from "./cursor.ts";
import { literalText, literalWord } from "./parts.ts";
import { PARAMETER, readWord, type WordRules } from "./words.ts";

const NAMED_TARGET = /[\w.:=-]+(?=>)/y;
/** These take a whole word, such as a path or a variable; `<http://x>` stays text. */
const TARGET_WITH_VALUE = /(?:env|file|pid):/y;
const TARGET: WordRules = { ends: /[>\n]/y, comments: false };
const ENVIRONMENT_PREFIX = /[A-Za-z_]\w*=(?![=~])/y;
const OPERATOR = /[-+*/%<>=?~]+\s/y;

/** Reads `<target>` or `<!target>`, if one is here. */
export function readRedirect(cursor: Cursor): Redirect | undefined {
  const mark = cursor.mark();
  if (!cursor.eat("<")) return undefined;
  const stream = cursor.eat("!") ? "stderr" : "stdout";
  const target = readTarget(cursor);
  if (target !== undefined && cursor.eat(">")) {
    return { kind: "redirect", stream, target, ...cursor.from(mark.at) };
  }
  cursor.rewind(mark);
  return undefined;
}

function readTarget(cursor: Cursor): Word | undefined {
  const start = cursor.at;
  const name = cursor.take(NAMED_TARGET);
  if (name !== undefined) return literalWord(name, cursor.from(start));
  return cursor.peek(TARGET_WITH_VALUE) === undefined ? undefined : readWord(cursor, TARGET);
}

/** Reads all the redirects that come next. */
export function readRedirects(cursor: Cursor): Redirect[] {
  const redirects: Redirect[] = [];
  while (true) {
    const mark = cursor.mark();
    skipBlanks(cursor);
    const redirect = readRedirect(cursor);
    if (redirect === undefined) {
      cursor.rewind(mark);
      return redirects;
    }
    redirects.push(redirect);
  }
}

/** Reads each `NAME=value` that has a command after it. */
export function readEnvironmentPrefixes(cursor: Cursor): Redirect[] {
  const redirects: Redirect[] = [];
  while (cursor.peek(ENVIRONMENT_PREFIX) !== undefined) {
    const mark = cursor.mark();
    const { parts, start, end } = readWord(cursor, PARAMETER);
    skipBlanks(cursor);
    if (atStageEnd(cursor) || cursor.peek(OPERATOR) !== undefined) {
      cursor.rewind(mark);
      break;
    }
    const prefix = literalText("env:", { start, end: start });
    const target: Word = { kind: "word", parts: [prefix, ...parts], start, end };
    redirects.push({ kind: "redirect", stream: "stdout", target, start, end });
  }
  return redirects;
}
