/** Ways of moving through text. Each takes an offset and gives another. */

import { graphemes, graphemeWidth, textWidth } from "../../diagnostics/width.ts";

export type Motion = (text: string, at: number) => number;

/** Longer than any grapheme, and keeps a step from costing as much as the whole line. */
const WINDOW = 64;

export const left: Motion = (text, at) =>
  at - (graphemes(text.slice(Math.max(0, at - WINDOW), at)).at(-1)?.length ?? 0);

export const right: Motion = (text, at) =>
  at + (graphemes(text.slice(at, at + WINDOW))[0]?.length ?? 0);

export const lineStart: Motion = (text, at) => at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;

export const lineEnd: Motion = (text, at) => {
  const end = text.indexOf("\n", at);
  return end === -1 ? text.length : end;
};

export const firstNonBlank: Motion = (text, at) =>
  lineStart(text, at) + text.slice(lineStart(text, at)).search(/[^ \t]|$/);

/** Words as Emacs, vi and the shell see them. */
export const LETTERS = /[\p{L}\p{M}\p{N}_]+/gu;
export const VI_WORDS = /[\p{L}\p{M}\p{N}_]+|[^\p{L}\p{M}\p{N}_\s]+/gu;
export const NON_BLANKS = /\S+/g;

export function previousStart(words: RegExp): Motion {
  return (text, at) => [...text.slice(0, at).matchAll(words)].at(-1)?.index ?? 0;
}

export function nextStart(words: RegExp): Motion {
  return (text, at) => text.matchAll(words).find(({ index }) => index > at)?.index ?? text.length;
}

export function nextEnd(words: RegExp): Motion {
  return (text, at) =>
    text.matchAll(words).map((word) => word.index + word[0].length).find((end) => end > at) ??
      text.length;
}

/** The same column of the line above or below, or undefined if there is no such line. */
export function vertical(text: string, at: number, step: -1 | 1): number | undefined {
  const inLine = step === -1 ? lineStart(text, at) - 1 : lineEnd(text, at) + 1;
  if (inLine < 0 || inLine > text.length) return undefined;
  let cells = textWidth(text.slice(lineStart(text, at), at));
  let offset = lineStart(text, inLine);
  for (const grapheme of graphemes(text.slice(offset, lineEnd(text, offset)))) {
    cells -= graphemeWidth(grapheme);
    if (cells < 0) break;
    offset += grapheme.length;
  }
  return offset;
}

const BRACKETS = "()[]{}";

/** The partner of the first bracket at or after the cursor. */
export const matchingBracket: Motion = (text, at) => {
  const from = at + text.slice(at).search(/[()[\]{}]/);
  if (from < at) return at;
  const kind = BRACKETS.indexOf(text[from]);
  const step = kind % 2 === 0 ? 1 : -1;
  for (let next = from, depth = 0; next >= 0 && next < text.length; next += step) {
    if (text[next] === text[from]) depth++;
    else if (text[next] === BRACKETS[kind + step] && --depth === 0) return next;
  }
  return at;
};
