/** Where vi's motions go, and the text that its operators work on. */

import type { Span } from "../../diagnostics/source.ts";
import {
  left,
  lineEnd,
  lineStart,
  matchingBracket,
  type Motion,
  nextEnd,
  nextStart,
  NON_BLANKS,
  previousStart,
  right,
  VI_WORDS,
} from "./motions.ts";

const onLastOf = (words: RegExp): Motion => (text, at) =>
  left(text, nextEnd(words)(text, right(text, at)));

const MOTIONS: Readonly<Record<string, Motion>> = {
  "h": (text, at) => Math.max(left(text, at), lineStart(text, at)),
  "l": (text, at) => Math.min(right(text, at), lineEnd(text, at)),
  "w": nextStart(VI_WORDS),
  "W": nextStart(NON_BLANKS),
  "b": previousStart(VI_WORDS),
  "B": previousStart(NON_BLANKS),
  "e": onLastOf(VI_WORDS),
  "E": onLastOf(NON_BLANKS),
  "0": lineStart,
  "^": (text, at) => lineStart(text, at) + text.slice(lineStart(text, at)).search(/[^ \t]|$/),
  "$": lineEnd,
  "%": matchingBracket,
  "[": previousStart(/[{}]/g),
  "]": nextStart(/[{}]/g),
  "gg": () => 0,
  "G": (text) => lineStart(text, text.length),
};

/** Where a motion such as `w` or `fx` ends, or undefined if it is unknown or finds nothing. */
export function destination(
  keys: string,
  text: string,
  at: number,
  count: number,
): number | undefined {
  const isSearch = /^[fFtT]/.test(keys);
  if (!isSearch && !Object.hasOwn(MOTIONS, keys)) return undefined;
  for (let turn = 0; turn < count; turn++) {
    const next = isSearch ? find(keys, text, at) : MOTIONS[keys](text, at);
    if (next === -1) return undefined;
    if (next === at) break;
    at = next;
  }
  return keys[0] === "t" ? left(text, at) : keys[0] === "T" ? right(text, at) : at;
}

function find(keys: string, text: string, at: number): number {
  const character = keys.slice(1);
  if (/^[ft]/.test(keys)) return text.indexOf(character, at + 1);
  return text.slice(0, at).lastIndexOf(character);
}

/** The text that an operator covers with a motion, or with an object such as `iw` or `a"`. */
export function target(keys: string, text: string, at: number, count: number): Span | undefined {
  if (/^[ia]/.test(keys)) return textObject(keys, text, at);
  const to = destination(keys, text, at, count);
  if (to === undefined) return undefined;
  const end = Math.max(at, to);
  return { start: Math.min(at, to), end: /^[eEft%]/.test(keys) ? right(text, end) : end };
}

/** The words that `cw` changes: unlike `dw`, it leaves the space after them. */
export function wordsAhead(keys: string, text: string, at: number, count: number): Span {
  let end = at;
  while (count-- > 0 && end < text.length) end = nextEnd(wordsOf(keys))(text, end);
  return { start: at, end };
}

function wordsOf(letter: string): RegExp {
  return letter === "w" ? VI_WORDS : NON_BLANKS;
}

function textObject([extent, kind]: string, text: string, at: number): Span | undefined {
  if (/[wW]/.test(kind)) {
    const end = nextEnd(wordsOf(kind))(text, at);
    const start = Math.min(at, previousStart(wordsOf(kind))(text, end));
    return { start, end: extent === "a" ? end + text.slice(end).search(/[^ ]|$/) : end };
  }
  const pair = /["'`]/.test(kind) ? quotesAround(kind, text, at) : bracketsAround(kind, text, at);
  return pair && extent === "i" ? { start: pair.start + 1, end: pair.end - 1 } : pair;
}

function quotesAround(quote: string, text: string, at: number): Span | undefined {
  return text.matchAll(new RegExp(`${quote}[^${quote}]*${quote}`, "g"))
    .map(({ index, 0: quoted }) => ({ start: index, end: index + quoted.length }))
    .find(({ end }) => end > at);
}

function bracketsAround(bracket: string, text: string, at: number): Span | undefined {
  const opener = ["()", "[]", "{}"].find((pair) => pair.includes(bracket))?.[0];
  for (let start = at; start >= 0; start--) {
    const close = text[start] === opener ? matchingBracket(text, start) : start;
    if (close > start && close >= at) return { start, end: close + 1 };
  }
  return undefined;
}
