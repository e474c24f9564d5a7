/** Backslash escapes, as C and Go share them, and the percent escapes of URLs. */

import { decodeText, encodeText } from "../text.ts";

/** The letters that stand for control characters. */
export const CONTROL_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/**
 * What follows a backslash, resolved: a letter, a quote, or a number in octal, `xHH`, `uHHHH` or
 * `UHHHHHHHH`. The first two kinds of number are bytes. Gives undefined for anything else.
 */
export function resolveEscape(escape: string): string | undefined {
  if (/^[0-7]+$/.test(escape)) return byteAsText(parseInt(escape, 8));
  if (escape.length <= 1) return /["\\]/.test(escape) ? escape : CONTROL_ESCAPES[escape];
  const code = parseInt(escape.slice(1), 16);
  if (escape[0] === "x") return byteAsText(code);
  const isCharacter = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isCharacter ? String.fromCodePoint(code) : undefined;
}

/** Text that `encodeText` turns into this byte. */
export function byteAsText(byte: number): string {
  return decodeText(Uint8Array.of(byte));
}

/** Each byte of a text as `%HH`. */
export function percentEscaped(text: string): string {
  const percent = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return Array.from(encodeText(text), percent).join("");
}
