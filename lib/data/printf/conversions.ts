import { parseFraction } from "../fraction.ts";
import { decodeText, encodeText } from "../text.ts";
import { formatFloat } from "./floats.ts";

/** One `%` directive. */
export interface Directive {
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  readonly letter: string;
}

/** Told of an argument that is not wholly a number. As in C, the part that is one is used. */
export type Complain = (argument: string) => void;

const BASES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };

/** The start of an argument, as C reads it: a sign, then digits or, for a float, a special word. */
const INTEGER = /^\s*([+-]?)(0x[\da-f]+|0[0-7]*|\d+)/i;
const FLOAT = /^\s*([+-]?)(?:((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)|(inf|nan)(?:inity)?)/i;

/** Writes one argument. Widths count bytes, as they do in the `printf` program. */
export function convert(argument: string, directive: Directive, complain: Complain): string {
  const { letter, precision } = directive;
  if (letter === "s") return pad("", firstBytes(argument, precision), directive, false);
  if (letter === "c") return pad("", firstBytes(argument, 1) || "\0", directive, false);
  if (letter in BASES) return writeInteger(readInteger(argument, complain), directive);
  return writeFloat(argument, directive, complain);
}

function firstBytes(text: string, count: number | undefined): string {
  return count === undefined ? text : decodeText(encodeText(text).subarray(0, count));
}

function pad(sign: string, body: string, { flags, width }: Directive, takesZeros: boolean): string {
  const room = width === 0 ? 0 : Math.max(0, width - encodeText(sign + body).length);
  if (flags.includes("-")) return sign + body + " ".repeat(room);
  if (takesZeros && flags.includes("0")) return sign + "0".repeat(room) + body;
  return " ".repeat(room) + sign + body;
}

function signOf(isNegative: boolean, flags: string): string {
  return isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

/** Reads decimal, `0x` hexadecimal, `0` octal, or `'c` for a character's number. */
export function readInteger(argument: string, complain: Complain): bigint {
  if (/^['"]./s.test(argument)) return BigInt(argument.codePointAt(1)!);
  const [read = "", sign, digits = "0"] = INTEGER.exec(argument) ?? [];
  if (read !== argument) complain(argument);
  const value = BigInt(digits.replace(/^0(?=\d)/, "0o"));
  return sign === "-" ? -value : value;
}

function writeInteger(value: bigint, directive: Directive): string {
  const { flags, precision, letter } = directive;
  const isSigned = /[di]/.test(letter);
  const size = value >= 0n ? value : isSigned ? -value : BigInt.asUintN(64, value);
  let digits = (size === 0n && precision === 0 ? "" : size.toString(BASES[letter]))
    .padStart(precision ?? 0, "0");
  let lead = isSigned ? signOf(value < 0n, flags) : "";
  if (flags.includes("#") && letter === "o" && digits[0] !== "0") digits = `0${digits}`;
  if (flags.includes("#") && BASES[letter] === 16 && size !== 0n) lead = "0x";
  const text = pad(lead, digits, directive, precision === undefined);
  return letter === "X" ? text.toUpperCase() : text;
}

function writeFloat(argument: string, directive: Directive, complain: Complain): string {
  const { flags, precision = 6, letter } = directive;
  const style = letter.toLowerCase();
  const isInteger = /^(?:['"]|\s*[+-]?0x)/i.test(argument);
  const written = isInteger ? `${readInteger(argument, complain)}` : argument;
  const [read = "", sign, decimal = "0", special] = FLOAT.exec(written) ?? [];
  const value = parseFraction(decimal);
  if (read !== written || value === undefined) complain(argument);
  const body = special?.toLowerCase() ??
    formatFloat(value ?? [0n, 1n], style, precision, flags.includes("#"));
  const text = pad(signOf(sign === "-", flags), body, directive, special === undefined);
  return letter === style ? text : text.toUpperCase();
}
