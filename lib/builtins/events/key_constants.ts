/** Keys as they are written in scripts, such as `{F9}`. */

import { expandAnsi } from "../../data/display/ansi.ts";

const NAMED = [
  ...Array.from({ length: 12 }, (_, index) => `F${index + 1}`),
  ...Array.from({ length: 10 }, (_, digit) => `ALT-${digit}`),
  ...["UP", "DOWN", "FORWARDS", "BACKWARDS", "HOME", "END"].map((way) => `CURSOR-${way}`),
  ..."INSERT DELETE ESC CR LF".split(" "),
  ...Array.from({ length: 26 }, (_, index) => `^${String.fromCharCode(65 + index)}`),
].map((name) => ({ constant: `{${name}}`, sequence: sequenceOf(`{${name}}`) }));

/** What the terminal sends for keys that are written with constants. */
export function sequenceOf(keys: string): string {
  return expandAnsi(keys, true);
}

/** What a terminal sent, written with constants wherever there is one. */
export function constantsOf(sequence: string): string {
  let text = "";
  for (let at = 0; at < sequence.length;) {
    const key = NAMED.find((key) => sequence.startsWith(key.sequence, at));
    text += key?.constant ?? sequence[at];
    at += key?.sequence.length ?? 1;
  }
  return text;
}
