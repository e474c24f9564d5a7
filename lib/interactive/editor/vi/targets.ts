/** Where vi's motions go, and the text that its operators work on. */

import type { Span } from "../../../diagnostics/source.ts";
import {
  firstNonBlank,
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
} from "../motions.ts";

/** Follows the keys of a search that `;` or `,` repeats. */
export const REPEATED = ";";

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
  "^": firstNonBlank,
  "$": lineEnd,
  "%": matchingBracket,
  "[": previousStart(/[{}]/g),
  "]": nextStart(/[{}]/g),
  "gg": (text) => firstNonBlank(text, 0),
  "G": (text) => firstNonBlank(text, text.length),
};

/** `t` and `T` stop short of what they find. */
const STOPS: Readonly<Record<string, Motion>> = { t: left, T: right };

/** Where a motion such as `w` or `fx` ends, or undefined if it is unknown or finds nothing. */
export function destination(
  keys: string,
  text: string,
  at: number,
  count: number,
): number | undefined {
  if (/^[fFtT]/.test(keys)) return search(keys, text, at, count);
  if (!Object.hasOwn(MOTIONS, keys)) return undefined;
  for (let turn = 0; turn < count; turn++) {
    const next = MOTIONS[keys](text, at);
    if (next === at) break;
    at = next;
  }
  return at;
}

/** `f`, `F`, `t` or `T`, within the line. Repeated, the last two do not stay where they are. */
function search(keys: string, text: string, at: number, count: number): number | undefined {
  const [kind, character, repeated] = keys;
  const [start, end] = [lineStart(text, at), lineEnd(text, at)];
  const places: number[] = [];
  for (let place = start; place < end; place++) {
    if (text.startsWith(character, place)) places.push(place);
  }
  const met = /[ft]/.test(kind)
    ? places.filter((place) => place > at)
    : places.filter((place) => place < at).reverse();
  const stops = met.map((place) => STOPS[kind]?.(text, place) ?? place);
  return stops[count - 1 + Number(repeated !== undefined && count === 1 && stops[0] === at)];
}

/** The text that an operator covers with a motion, or with an object such as `iw` or `a"`. */
export function target(keys: string, text: string, at: number, count: number): Span | undefined {
  if (/^[ia]/.test(keys)) return textObject(keys, text, at);
  const to = destination(keys, text, at, count);
  if (to === undefined || (keys === "%" && to === at)) return undefined;
  const [start, end] = [Math.min(at, to), Math.max(at, to)];
  if (/^[eEft%]/.test(keys)) return { start, end: right(text, end) };
  // After the last word of a line, `w` stops there and does not join the next line to it.
  const lineBreak = /^[wW]$/.test(keys) ? text.slice(start, end).search(/\n\s*$/) : -1;
  return { start, end: lineBreak > 0 ? start + lineBreak : end };
}

/** The whole lines that an operator covers, if its motion is one of lines. `_` is as in `dd`. */
export function linesTarget(
  keys: string,
  text: string,
  at: number,
  count: number,
): Span | undefined {
  const steps = { _: count - 1, j: count, k: -count, G: Infinity, gg: -Infinity };
  if (!Object.hasOwn(steps, keys)) return undefined;
  const lines = steps[keys as keyof typeof steps];
  const [first, last] = [lineStart(text, at), lineEnd(text, at)];
  let [start, end] = [first, last];
  for (let n = 0; n < lines && end < text.length; n++) end = lineEnd(text, end + 1);
  for (let n = 0; n > lines && start > 0; n--) start = lineStart(text, start - 1);
  const isStuck = Number.isFinite(lines) && lines !== 0 && start === first && end === last;
  return isStuck ? undefined : { start, end };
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
  const isWord = /[wW]/.test(kind);
  const isQuote = /["'`]/.test(kind);
  const span = (isWord ? wordAround : isQuote ? quotesAround : bracketsAround)(kind, text, at);
  if (span === undefined) return undefined;
  if (extent === "i") return isWord ? span : { start: span.start + 1, end: span.end - 1 };
  if (isWord && /\s/.test(text[at])) return wordsAhead(kind, text, span.start, 1);
  return isWord || isQuote ? withBlanks(text, span) : span;
}

/** The word at the cursor, or the blanks between two words. */
function wordAround(kind: string, text: string, at: number): Span | undefined {
  const span = matchAround(/\s/.test(text[at]) ? /[ \t]+/g : wordsOf(kind), text, at);
  return span && span.start <= at ? span : undefined;
}

/** Adds the blanks that follow or, if there are none, those before. */
function withBlanks(text: string, { start, end }: Span): Span {
  const after = text.slice(end).search(/[^ \t]|$/);
  while (after === 0 && /[ \t]/.test(text[start - 1] ?? "")) start--;
  return { start, end: end + after };
}

function quotesAround(quote: string, text: string, at: number): Span | undefined {
  const quoted = new RegExp(`${quote}[^${quote}]*${quote}`, "g");
  const span = matchAround(quoted, text, at);
  return span && span.start < lineEnd(text, at) ? span : undefined;
}

/** The match that the cursor is in, or else the next one. */
function matchAround(pattern: RegExp, text: string, at: number): Span | undefined {
  return text.matchAll(pattern)
    .map(({ index, 0: found }) => ({ start: index, end: index + found.length }))
    .find(({ end }) => end > at);
}

/** The innermost pair that the cursor is in, or else the next one. */
function bracketsAround(bracket: string, text: string, at: number): Span | undefined {
  const opener = ["()b", "[]", "{}B"].find((names) => names.includes(bracket))?.[0];
  if (opener === undefined) return undefined;
  const pairAt = (start: number): Span | undefined => {
    const close = text[start] === opener ? matchingBracket(text, start) : start;
    return close > start && close >= at ? { start, end: close + 1 } : undefined;
  };
  for (let start = at; start >= 0; start--) if (pairAt(start)) return pairAt(start);
  return pairAt(text.indexOf(opener, at));
}
