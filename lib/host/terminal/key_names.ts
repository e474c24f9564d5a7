/** Which key a sequence stands for, as xterm, kitty, rxvt and the Linux console send them. */

/** One key press, or one paste. */
export interface Key {
  /**
   * `text` for a character, `paste`, `unknown`, or a name such as `enter`, `f9` or `ctrl+alt+left`.
   * Modifiers come in the order ctrl, alt, shift.
   */
  readonly name: string;
  /** What the terminal sent; for a character or a paste, just the text. */
  readonly sequence: string;
}

export const ESCAPE = "\x1b";

// The bits of a modifier parameter, which is their sum plus one.
const SHIFT = 1;
const ALT = 2;
const CTRL = 4;
const META = 8;

/** A key, and the modifiers held with it. */
type Press = readonly [base: string | undefined, modifiers: number];

const CONTROLS: Readonly<Record<string, string>> = {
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
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
};

/** The keys sent as `ESC [ number ~`, by that number. */
const BY_NUMBER: readonly (string | undefined)[] = (
  "- home insert delete end pageup pagedown home end - - f1 f2 f3 f4 f5 - f6 f7 f8 f9 f10 - f11 f12"
).split(" ").map((name) => name === "-" ? undefined : name);

/** The endings by which rxvt gives such a key's modifiers. */
const RXVT_ENDINGS: Readonly<Record<string, number>> = { "$": SHIFT, "^": CTRL, "@": CTRL | SHIFT };
/** The number that starts xterm's `ESC [ 27 ; modifiers ; character ~`. */
const OTHER_KEY = 27;
const CONTROL_SEQUENCE = /^[[O]([\d;]*)([$@-~])$/;
const LINUX_FUNCTION_KEY = /^\[\[[A-E]$/;
const RXVT_ARROW = /^[[O][a-d]$/;
const C1_CONTROL = /[\x80-\x9f]/;
/** Controls, and the private code points by which kitty names keys such as Caps Lock. */
const NOT_TEXT = /[\p{Cc}\p{Co}\p{Cs}]/u;
const LAST_CODE_POINT = 0x10ffff;

/** The key for one whole sequence. */
export function keyOf(sequence: string): Key {
  const [base, modifiers] = pressOf(sequence);
  if (base === undefined) return { name: "unknown", sequence };
  if (isOneCharacter(base) && !(modifiers & (CTRL | ALT | META))) {
    return { name: "text", sequence: modifiers & SHIFT ? base.toUpperCase() : base };
  }
  const prefix = (modifiers & CTRL ? "ctrl+" : "") + (modifiers & (ALT | META) ? "alt+" : "") +
    (modifiers & SHIFT ? "shift+" : "");
  return { name: prefix + base, sequence };
}

/** Esc and the key that an Alt key could as well be; nothing for a key that was sent otherwise. */
export function withoutAlt({ name, sequence }: Key): Key[] {
  const rest = sequence.slice(1);
  const isPrefixed = name.includes("alt+") && (isOneCharacter(rest) || rest[0] === ESCAPE);
  return isPrefixed ? [keyOf(ESCAPE), keyOf(rest)] : [];
}

function pressOf(sequence: string): Press {
  if (isOneCharacter(sequence)) return characterPress(sequence);
  const rest = sequence.slice(1);
  if (!isOneCharacter(rest) && rest[0] !== ESCAPE) return sequencePress(rest);
  const [base, modifiers] = pressOf(rest);
  return [base, modifiers | ALT];
}

function characterPress(character: string): Press {
  if (Object.hasOwn(CONTROLS, character)) return [CONTROLS[character], 0];
  if (character === "\0") return ["space", CTRL];
  if (character >= " ") return [C1_CONTROL.test(character) ? undefined : character, 0];
  return [String.fromCharCode(character.charCodeAt(0) ^ 0x40).toLowerCase(), CTRL];
}

/** `text` is what follows the escape. */
function sequencePress(text: string): Press {
  if (text === "OM") return ["enter", 0];
  if (text === "[Z") return ["tab", SHIFT];
  if (LINUX_FUNCTION_KEY.test(text)) return [`f${"ABCDE".indexOf(text[2]) + 1}`, 0];
  if (RXVT_ARROW.test(text)) {
    return [BY_FINAL_LETTER[text[1].toUpperCase()], text[0] === "[" ? SHIFT : CTRL];
  }
  const [, numbers = "", final] = CONTROL_SEQUENCE.exec(text) ?? [];
  const [number, parameter, code] = numbers.split(";").map(Number);
  const modifiers = (parameter || 1) - 1;
  if (final === "u") return [baseOfCode(number), modifiers];
  if (final === "~") {
    return [number === OTHER_KEY ? baseOfCode(code) : BY_NUMBER[number], modifiers];
  }
  if (final in RXVT_ENDINGS) return [BY_NUMBER[number], RXVT_ENDINGS[final]];
  // A report of the cursor's place, `ESC [ row ; column R`, is not F3.
  return [number > 1 ? undefined : BY_FINAL_LETTER[final], modifiers];
}

/** A terminal sends a key's code point when the key has no other way to carry its modifiers. */
function baseOfCode(code: number): string | undefined {
  if (!(code > 0 && code <= LAST_CODE_POINT)) return undefined;
  const character = String.fromCodePoint(code);
  return NOT_TEXT.test(character) ? CONTROLS[character] : character;
}

function isOneCharacter(text: string): boolean {
  return /^.$/su.test(text);
}
