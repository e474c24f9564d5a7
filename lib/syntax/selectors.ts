/** The commands written as brackets: `[index]`, `[[element]]`, `[from..to]` and `[{lambda}]`. */

import type { Command, Text, Word, WordPart } from "./ast.ts";
import { readBlock } from "./blocks.ts";
import type { Cursor } from "./cursor.ts";
import { command, literalText, literalWord, wordOf } from "./parts.ts";
import { readRedirects } from "./redirects.ts";
import { readWord, type WordRules } from "./words.ts";

/** Whether the brackets stand as a command, or follow `$name` or `@name`. */
export type SelectorPlace = "command" | "scalar" | "splat";

/** The brackets that open a selector. */
export const SELECTOR_OPENER = /!\[|@?\[\{|@\[|\[\[?/y;

const KEY: WordRules = { ends: /[\]\n]/y, brackets: "[]", comments: false, calls: "run" };
const SPACE = /[ \t\r]*/y;
const COMMAND_FLAGS = /\w*/y;
const SPLAT_FLAGS = /[8beinrst]*/y;

/** Reads the selector that opens here. */
export function readSelector(cursor: Cursor, place: SelectorPlace): Command {
  return cursor.nested(() => {
    const start = cursor.at;
    const opener = cursor.take(SELECTOR_OPENER) ?? "[";
    const name = cursor.from(start);
    if (opener.endsWith("{")) return readLambda(cursor, start);
    cursor.take(SPACE);
    const redirects = readRedirects(cursor);
    const keys = readKeys(cursor);
    cursor.close(opener, start, opener === "[[" ? "]]" : "]");
    const bounds = opener === "[" || opener === "@[" ? splitRange(keys) : undefined;
    if (bounds === undefined) {
      const parameters = keys.map((key) => ({ ...key, parts: key.parts.map(withoutGlob) }));
      return command(literalWord(opener, name), redirects, parameters, cursor.from(start));
    }
    const flags = readRangeFlags(cursor, place, opener === "@[" || place === "splat");
    return command(literalWord("@[", name), redirects, [...bounds, flags], cursor.from(start));
  });
}

function readLambda(cursor: Cursor, start: number): Command {
  cursor.at--;
  const name = literalWord("[{", cursor.from(start));
  const block = wordOf(readBlock(cursor));
  cursor.take(SPACE);
  cursor.close("[", start, "]");
  return command(name, [], [block], cursor.from(start));
}

function readKeys(cursor: Cursor): Word[] {
  const keys: Word[] = [];
  while (true) {
    cursor.take(SPACE);
    const key = readWord(cursor, KEY);
    if (key.parts.length === 0) return keys;
    keys.push(key);
  }
}

function readRangeFlags(cursor: Cursor, place: SelectorPlace, fromZero: boolean): Word {
  const start = cursor.at;
  const pattern = place === "command" ? COMMAND_FLAGS : SPLAT_FLAGS;
  const flags = place === "scalar" ? "" : cursor.take(pattern) ?? "";
  return literalWord(fromZero && !/[inrs]/.test(flags) ? `${flags}n` : flags, cursor.from(start));
}

/** Splits the words between the brackets at their first unquoted `..`. */
function splitRange(keys: readonly Word[]): [Word, Word] | undefined {
  const parts = keys.flatMap((key, index) => {
    if (index === 0) return key.parts;
    return [literalText(" ", { start: keys[index - 1].end, end: key.start }), ...key.parts];
  });
  const index = parts.findIndex((part) => part.kind === "text" && isRange(part));
  const text = parts[index];
  if (text?.kind !== "text") return undefined;
  const dots = text.value.indexOf("..");
  const before = { start: text.start, end: text.start + dots };
  const after = { start: before.end + 2, end: text.end };
  const from = literalText(text.value.slice(0, dots), before);
  const to = literalText(text.value.slice(dots + 2), after);
  // Space beside the dots belongs to neither bound.
  const fromEnd = from.value === "" && keys.some((key) => key.start === text.start) ? 1 : 0;
  const toStart = to.value === "" && keys.some((key) => key.end === text.end) ? 1 : 0;
  return [
    bound([...parts.slice(0, Math.max(index - fromEnd, 0)), from]),
    bound([to, ...parts.slice(index + 1 + toStart)]),
  ];
}

function isRange(text: Text): boolean {
  return text.bare && text.value.includes("..");
}

function bound(parts: readonly WordPart[]): Word {
  const span = { start: parts[0].start, end: parts[parts.length - 1].end };
  const plain = parts.map((part) => part.kind === "splat" ? part.of : withoutGlob(part));
  return { kind: "word", parts: plain, ...span };
}

function withoutGlob(part: WordPart): WordPart {
  return part.kind === "text" ? { ...part, bare: false } : part;
}
