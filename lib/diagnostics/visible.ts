/** Making untrusted text safe to show. */

import { fillHoles } from "./source.ts";

/** Controls, stray bytes, and the marks that reorder or hide text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u202A-\u202E\u2066-\u2069\uFEFF]/gu;

/** The text with nothing in it that a terminal would obey: `ESC` becomes `^[`. */
export function visible(text: string): string {
  return fillHoles(text, () => "${…}").replace(UNPRINTABLE, (character) => {
    const code = character.charCodeAt(0);
    if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
    const isStrayByte = code >= 0xdc80 && code <= 0xdcff;
    if (isStrayByte) return `\\x${(code & 0xff).toString(16)}`;
    return `\\u${code.toString(16).padStart(4, "0")}`;
  });
}
