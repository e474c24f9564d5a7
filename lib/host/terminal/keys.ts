/** Turns what a terminal sends into keys. */

import { ESCAPE, type Key, keyOf } from "./key_names.ts";

export type { Key };

const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
/** What follows the escape in a terminal's answer to a program that has not waited for it. */
const REPLY_START = /^(\]\d|P[\d>!]|_G)/;
const REPLY_END = "\x1b\\";
const BELL = "\x07";

/** No key or answer is longer, so anything that is gets dropped instead of being waited for. */
export const SEQUENCE_LIMIT = 128;

/** Decodes text that arrives in pieces. The keys do not depend on where the pieces were cut. */
export class KeyDecoder {
  #held = "";
  #pasted?: string[];

  /** The start of a sequence whose rest has not come. A lone escape may be the Esc key. */
  get held(): string {
    return this.#held;
  }

  get isPasting(): boolean {
    return this.#pasted !== undefined;
  }

  push(text: string): Key[] {
    const keys: Key[] = [];
    this.#held += text;
    while (this.#pasted ? this.#takePaste(this.#pasted, keys) : this.#takeKey(keys));
    return keys;
  }

  /** Stops waiting for the rest of a sequence or a paste. */
  flush(): Key[] {
    const [held, pasted] = [this.#held, this.#pasted];
    this.#held = "";
    this.#pasted = undefined;
    if (pasted) return [{ name: "paste", sequence: pasted.join("") + held }];
    // Two escapes are held in case an arrow follows, and without one they are two keys.
    return held.split(ESCAPE).slice(1).map((rest) => keyOf(ESCAPE + rest));
  }

  #takeKey(keys: Key[]): boolean {
    const length = sequenceLength(this.#held);
    if (length === 0) return false;
    const sequence = this.#held.slice(0, length);
    this.#held = this.#held.slice(length);
    if (sequence === PASTE_START) this.#pasted = [];
    else keys.push(keyOf(sequence));
    return true;
  }

  #takePaste(pasted: string[], keys: Key[]): boolean {
    const end = this.#held.indexOf(PASTE_END);
    const certain = end === -1 ? Math.max(0, this.#held.length - PASTE_END.length) : end;
    pasted.push(this.#held.slice(0, certain));
    this.#held = this.#held.slice(end === -1 ? certain : end + PASTE_END.length);
    if (end === -1) return false;
    keys.push({ name: "paste", sequence: pasted.join("") });
    this.#pasted = undefined;
    return true;
  }
}

/** The length of the key at the start of `text`, or 0 if more must come to tell. */
function sequenceLength(text: string): number {
  if (text[0] !== ESCAPE) return characterLength(text, 0);
  if (text.length === 1) return 0;
  if (text[1] === "[" || text[1] === "O") return controlSequenceLength(text);
  if (text.length === 2 && `${ESCAPE}]P_`.includes(text[1])) return 0;
  if (text[1] === ESCAPE) return prefixedLength(text.slice(1));
  return REPLY_START.test(text.slice(1, 3)) ? replyLength(text) : 1 + characterLength(text, 1);
}

function controlSequenceLength(text: string): number {
  // The Linux console sends F1 to F5 as `ESC [ [ A` to `ESC [ [ E`.
  for (let at = text.startsWith("[[", 1) ? 3 : 2; at < text.length; at++) {
    if (text[at] < " " || text[at] > "~" || at === SEQUENCE_LIMIT) return at;
    // In rxvt's `ESC [ 3 $` the dollar ends the key, but in an answer such as `ESC [ 4;2 $ y` not.
    if (text[at] >= "@" || (text[at] === "$" && !text.slice(0, at).includes(";"))) return at + 1;
  }
  return 0;
}

/** For an escape before another: rxvt and macOS send Alt and an arrow so. Else the first is Esc. */
function prefixedLength(rest: string): number {
  if (rest[1] !== "[" && rest[1] !== "O") return 1;
  const length = controlSequenceLength(rest);
  if (length === 0) return 0;
  return length > 2 && keyOf(rest.slice(0, length)).name !== "unknown" ? 1 + length : 1;
}

/** An answer ends with a bell or with `ESC \`. Any other control is a key that cuts it short. */
function replyLength(text: string): number {
  for (let at = 2; at < text.length; at++) {
    if (text[at] === BELL) return at + 1;
    if (text.startsWith(REPLY_END, at)) return at + REPLY_END.length;
    if (text.slice(at) === ESCAPE) return 0;
    if (text[at] < " " || text[at] > "~" || at === SEQUENCE_LIMIT) return at;
  }
  return 0;
}

function characterLength(text: string, at: number): number {
  const code = text.codePointAt(at);
  return code === undefined ? 0 : code > 0xffff ? 2 : 1;
}
