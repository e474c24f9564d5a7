/** Turns what a terminal sends into keys. */

/** One key press, or one paste. */
export interface Key {
  /**
   * `text` for a character, `paste`, `unknown`, or a name such as `enter`, `f9` or `ctrl+alt+left`.
   * Modifiers come in the order ctrl, alt, shift.
   */
  readonly name: string;
  /** What the terminal sent; for a paste, the text without the marks around it. */
  readonly sequence: string;
}

const ESCAPE = "\x1b";
const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";

/** No key's sequence is longer, so anything that is gets dropped instead of being waited for. */
const SEQUENCE_LIMIT = 32;

const CONTROLS: Readonly<Record<string, string>> = {
  "\0": "ctrl+space",
  "\b": "backspace",
  "\t": "tab",
  // Enter becomes a line feed when it is typed ahead, while the terminal is not raw.
  "\n": "enter",
  "\r": "enter",
  "\x1b": "escape",
  "\x7f": "backspace",
};

const BY_FINAL_LETTER: Readonly<Record<string, string>> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  F: "end",
  H: "home",
  M: "enter",
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
  Z: "shift+tab",
};

/** The keys sent as `ESC [ number ~`, by that number. */
const BY_NUMBER: readonly string[] = (
  "- home insert delete end pageup pagedown home end - - f1 f2 f3 f4 f5 - f6 f7 f8 f9 f10 - f11 f12"
).split(" ");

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
    const sequence = (this.#pasted?.join("") ?? "") + this.#held;
    const name = this.#pasted ? "paste" : nameOf(sequence);
    this.#held = "";
    this.#pasted = undefined;
    return sequence === "" ? [] : [{ name, sequence }];
  }

  #takeKey(keys: Key[]): boolean {
    const length = sequenceLength(this.#held);
    if (length === 0) return false;
    const sequence = this.#held.slice(0, length);
    this.#held = this.#held.slice(length);
    if (sequence === PASTE_START) this.#pasted = [];
    else keys.push({ name: nameOf(sequence), sequence });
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
  if (text[1] === ESCAPE) return 1;
  if (text[1] !== "[" && text[1] !== "O") return 1 + characterLength(text, 1);
  // The Linux console sends F1 to F5 as `ESC [ [ A` to `ESC [ [ E`.
  for (let at = text.startsWith("[[", 1) ? 3 : 2; at < text.length; at++) {
    if (text[at] < " " || text[at] > "~" || at === SEQUENCE_LIMIT) return at;
    if (text[at] >= "@" || text[at] === "$") return at + 1;
  }
  return 0;
}

function characterLength(text: string, at: number): number {
  const code = text.codePointAt(at);
  return code === undefined ? 0 : code > 0xffff ? 2 : 1;
}

function nameOf(sequence: string): string {
  if (sequence[0] !== ESCAPE || sequence.length === 1) return controlName(sequence) ?? "text";
  const rest = sequence.slice(1);
  if (rest.length === characterLength(rest, 0)) {
    const name = controlName(rest) ?? rest;
    return name.startsWith("ctrl+") ? name.replace("+", "+alt+") : `alt+${name}`;
  }
  if (/^\[\[[A-E]$/.test(rest)) return `f${rest.charCodeAt(2) - 64}`;
  const [, number, modifiers, final] = /^[[O](\d*)(?:;(\d+))?([A-Z~])$/.exec(rest) ?? [];
  const base = final === "~" ? BY_NUMBER[Number(number)] : BY_FINAL_LETTER[final];
  if (base === undefined || base === "-") return "unknown";
  return modifierPrefix(Number(modifiers ?? 1) - 1) + base;
}

function controlName(character: string): string | undefined {
  const code = character.charCodeAt(0);
  if (code >= 0x80 && code < 0xa0) return "unknown";
  return CONTROLS[character] ??
    (code < 0x20 ? `ctrl+${String.fromCharCode(code + 0x40).toLowerCase()}` : undefined);
}

/** The bits are xterm's: 1 shift, 2 alt, 4 ctrl, and 8 meta, which counts as alt. */
function modifierPrefix(bits: number): string {
  return (bits & 4 ? "ctrl+" : "") + (bits & 10 ? "alt+" : "") + (bits & 1 ? "shift+" : "");
}
