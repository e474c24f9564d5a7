/** Making untrusted text safe to show, and measuring it. */

import { HOLE_CLOSE, HOLE_OPEN } from "./source.ts";

const HOLES = new RegExp(`${HOLE_OPEN}\\d+${HOLE_CLOSE}`, "g");
/** Controls, stray bytes, and the marks that reorder or hide text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u202A-\u202E\u2066-\u2069\uFEFF]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115F\u2E80-\u303E\u3041-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}]/u;

/** The text with nothing in it that a terminal would obey: `ESC` becomes `^[`. */
export function visible(text: string): string {
  return text.replace(HOLES, "${…}").replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
    const isStrayByte = code >= 0xdc80 && code <= 0xdcff;
    if (isStrayByte) return `\\x${(code & 0xff).toString(16)}`;
    return `\\u${code.toString(16).padStart(4, "0")}`;
  });
}

/** How many terminal columns printable text takes, near enough to line up a marker under it. */
export function columnsOf(text: string): number {
  let columns = 0;
  for (const character of text) {
    if (!ZERO_WIDTH.test(character)) columns += WIDE.test(character) ? 2 : 1;
  }
  return columns;
}
