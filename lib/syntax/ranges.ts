/** The ranges inside `%[ ]`. */

import type { RangeElement, Word, WordPart } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { addPart, literalText } from "./parts.ts";
import { readPart } from "./words.ts";

/** Two dots, but not those of `../path` or `wait...`. */
const RANGE_DOTS = /(?<![./])\.\.(?![./])/;
/** The inside of an array that is one line of plain text. The bounds keep the look ahead short. */
const PLAIN_INSIDE = /(?:[^\n[\]{}"'`%@#]|\[[^\n[\]{}"'`%@#]{0,500}\]){1,500}(?=\])/y;
/** Space at either end, a comma and a space, or a variable's selector: it is a list of values. */
const SEPARATE_VALUES = /^\s|\s$|(?<!\\),\s|\$[\w.]+\[/;
const BOUNDS_WITH_SPACES = /^\w+(?: \w+)+\.\.\w+(?: \w+)+$/;

/** Reads the inside of `%[row [a..c][1..3]]` or `%[new moon..full moon]`, if it is like those. */
export function readWholePattern(cursor: Cursor): RangeElement | undefined {
  const text = cursor.peek(PLAIN_INSIDE);
  if (text === undefined || SEPARATE_VALUES.test(text)) return undefined;
  const hasRange = text.match(/\[.*?\]/g)?.some((brackets) => RANGE_DOTS.test(brackets));
  if (!hasRange && !BOUNDS_WITH_SPACES.test(text)) return undefined;
  const start = cursor.at;
  const parts: WordPart[] = [];
  while (cursor.at < start + text.length) addPart(parts, readPart(cursor));
  const word: Word = { kind: "word", parts, ...cursor.from(start) };
  return hasRange ? { kind: "range", pattern: word, ...cursor.from(start) } : rangeOf(word);
}

/** The range that a word such as `1..$n` stands for, if it is one. */
export function rangeOf(word: Word): RangeElement | undefined {
  const { parts, start, end } = word;
  const text = parts.map((part) => part.kind === "text" && part.bare ? part.value : "_").join("");
  if (text === ".." || !RANGE_DOTS.test(text)) return undefined;
  const opener = literalText("[", { start, end: start });
  const closer = literalText("]", { start: end, end });
  return { kind: "range", pattern: { ...word, parts: [opener, ...parts, closer] }, start, end };
}
