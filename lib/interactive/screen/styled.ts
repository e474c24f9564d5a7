/** Text with colours, kept apart from it so that the text itself can never steer the terminal. */

import type { Span } from "../../diagnostics/source.ts";

/** The parameters of an SGR escape sequence, such as `1;34`. */
export type Style = string;

/** Text in one style. */
export interface Run {
  readonly text: string;
  readonly style?: Style;
}

/** A line as it is meant, before the terminal's width breaks it into rows. */
export type Line = readonly Run[];

/** A style for part of some text. Where spans overlap, their styles add up. */
export interface StyledSpan extends Span {
  readonly style: Style;
}

export const BOLD = "1";
export const DIM = "2";
export const UNDERLINE = "4";
export const REVERSE = "7";
export const RED = "31";
export const GREEN = "32";
export const YELLOW = "33";
export const BLUE = "34";
export const MAGENTA = "35";
export const CYAN = "36";
export const GREY = "90";

/** Marks the place of the cursor in a line. */
export const CURSOR: Run = { text: "" };

/** Wraps text in the escape sequences for a style. */
export function paint(text: string, style: Style | undefined): string {
  return style && text ? `\x1b[${style}m${text}\x1b[m` : text;
}

/** Splits text into lines and runs, with {@link CURSOR} at the offset `cursor`. */
export function styleText(text: string, spans: readonly StyledSpan[], cursor?: number): Run[][] {
  const styles: Style[] = new Array(text.length).fill("");
  for (const { start, end, style } of spans) {
    for (let at = start; at < Math.min(end, text.length); at++) {
      styles[at] = both(styles[at], style);
    }
  }
  const lines: Run[][] = [[]];
  for (let at = 0, start = 0; at <= text.length; at++) {
    const isEnd = at === text.length || text[at] === "\n";
    if (!isEnd && at !== cursor && styles[at] === styles[start]) continue;
    const line = lines.at(-1)!;
    if (at > start) line.push({ text: text.slice(start, at), style: styles[start] });
    if (at === cursor) line.push(CURSOR);
    start = isEnd ? at + 1 : at;
    if (text[at] === "\n") lines.push([]);
  }
  return lines;
}

// deno-lint-ignore no-control-regex
const ESCAPE_SEQUENCE = /(\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b\(B)/;
const COLOURING = /^.\[([\d;:]*)m$/;
/** A first parameter that is zero, or empty, ends every style before it. */
const RESET = /^0*(;|$)/;

/** Reads what a program printed: its colours are kept, and its other escape sequences dropped. */
export function parseColours(printed: string): Run[][] {
  let style = "";
  return printed.split(/\r?\n/).map((line) =>
    line.split(ESCAPE_SEQUENCE).flatMap((piece, index) => {
      if (index % 2 === 0) return piece ? [{ text: piece, style }] : [];
      const added = COLOURING.exec(piece)?.[1];
      if (added !== undefined) {
        style = RESET.test(added) ? added.replace(RESET, "") : both(style, added);
      }
      return [];
    })
  );
}

function both(first: Style, second: Style): Style {
  return first ? `${first};${second}` : second;
}

/** A line's text without its styles. */
export function plainText(line: Line): string {
  return line.map((run) => run.text).join("");
}
