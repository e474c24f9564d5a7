/** `%[arrays]` and `%{objects}`. */

import type {
  ArrayLiteral,
  Expression,
  ObjectEntry,
  ObjectLiteral,
  RangeElement,
  Word,
} from "./ast.ts";
import { skipBlankLines, skipBlanks } from "./blanks.ts";
import type { Cursor } from "./cursor.ts";
import { rangeOf, readWholePattern } from "./ranges.ts";
import { CONSTANTS, UNSIGNED_NUMBER } from "./scalars.ts";
import { readWord, type WordRules } from "./words.ts";

const VALUE: WordRules = { ends: /[,[\]{}]/y, comments: true };
const KEY: WordRules = { ends: /[:,[\]{}]/y, comments: true };
const NUMBER = new RegExp(`^[+-]?${UNSIGNED_NUMBER}$`);

/** Reads `%[..]` or `%{..}`, if one opens here. */
export function readCollection(cursor: Cursor): ArrayLiteral | ObjectLiteral | undefined {
  if (cursor.sees("%[")) return readArray(cursor, "%[");
  return cursor.sees("%{") ? readObject(cursor, "%{") : undefined;
}

function readArray(cursor: Cursor, opener: string): ArrayLiteral {
  const start = cursor.at;
  cursor.at += opener.length;
  const elements: (Expression | RangeElement)[] = [];
  cursor.nested(() => {
    const pattern = readWholePattern(cursor);
    if (pattern !== undefined) elements.push(pattern);
    while (findNextItem(cursor)) elements.push(readElement(cursor));
  });
  cursor.close(opener, start, "]");
  return { kind: "array", elements, start, end: cursor.at };
}

function readObject(cursor: Cursor, opener: string): ObjectLiteral {
  const start = cursor.at;
  cursor.at += opener.length;
  const entries: ObjectEntry[] = [];
  cursor.nested(() => {
    while (findNextItem(cursor)) {
      const entry = readEntry(cursor);
      if (entry !== undefined) entries.push(entry);
    }
  });
  cursor.close(opener, start, "}");
  return { kind: "object", entries, start, end: cursor.at };
}

function findNextItem(cursor: Cursor): boolean {
  do skipBlankLines(cursor); while (cursor.eat(","));
  return !cursor.done && cursor.char !== "]" && cursor.char !== "}";
}

function readElement(cursor: Cursor): Expression | RangeElement {
  const nested = readNested(cursor);
  if (nested !== undefined) return nested;
  const word = readWord(cursor, VALUE);
  return rangeOf(word) ?? valueOf(word);
}

function readNested(cursor: Cursor): Expression | undefined {
  if (cursor.char === "[") return readArray(cursor, "[");
  return cursor.char === "{" ? readObject(cursor, "{") : readCollection(cursor);
}

/** A lone part keeps its type, and bare text may be a number or a constant. */
function valueOf(word: Word): Expression {
  const { parts: [part], start, end } = word;
  if (word.parts.length !== 1) return word;
  if (part.kind !== "text") return part;
  if (!part.bare) return word;
  const value = CONSTANTS.get(part.value);
  if (value !== undefined) return { kind: "constant", value, start, end };
  return NUMBER.test(part.value) ? { kind: "number", text: part.value, start, end } : word;
}

function readEntry(cursor: Cursor): ObjectEntry | undefined {
  const key = readNested(cursor) ?? readWord(cursor, KEY);
  skipBlanks(cursor);
  if (!cursor.eat(":")) {
    if (!cursor.done) cursor.report("this key has no `:` after it", key, "write `key: value`");
    return undefined;
  }
  if (key.kind !== "word" || key.parts.length === 0) {
    cursor.report("a key must be text", cursor.from(key.start), "write `key: value`");
  }
  skipBlankLines(cursor);
  const value = readNested(cursor) ?? valueOf(readWord(cursor, VALUE));
  skipBlanks(cursor);
  if (cursor.done) return { key, value };
  if (value.start === value.end) cursor.report("this key has no value", key);
  else if (!",\n}]".includes(cursor.char)) skipExtraValues(cursor);
  return { key, value };
}

function skipExtraValues(cursor: Cursor): void {
  const hint = "put a comma between entries, and quote a value that has spaces";
  cursor.report("expected `,`, `}` or a new line after the value", cursor.here, hint);
  while (!cursor.done && !",\n}]".includes(cursor.char)) {
    if (readNested(cursor) === undefined) readWord(cursor, VALUE);
    skipBlanks(cursor);
  }
}
