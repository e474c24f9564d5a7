/** What an unquoted YAML scalar means, and which strings therefore need quotes. */
import { parseNumber } from "../number.ts";
import type { ExactNumber, Value } from "../value.ts";

const WORDS = new Map<string, Value>(
  ([
    ["~ null Null NULL", null],
    ["true True TRUE", true],
    ["false False FALSE", false],
    [".inf .Inf .INF +.inf +.Inf +.INF", Infinity],
    ["-.inf -.Inf -.INF", -Infinity],
    [".nan .NaN .NAN", NaN],
  ] as const).flatMap(([words, value]) => words.split(" ").map((word) => [word, value])),
);

const RADIX_INTEGER = /^([-+]?)(0x[\da-fA-F]{1,256}|0o[0-7]{1,256}|0b[01]{1,1024})$/;
const GROUPED_NUMBER = /^[-+]?[1-9]\d{0,2}(?:_\d{3}){1,100}(?:\.\d+)?$/;

/**
 * YAML 1.2's core schema, and `1_000`. A number with leading zeros stays text: parsers disagree on
 * whether it is octal, and it is as often a postcode.
 */
export function resolvePlain(text: string): Value {
  if (text === "") return null;
  if (text.length <= 5 && WORDS.has(text)) return WORDS.get(text)!;
  if (!/^[-+.\d]/.test(text) || /^[-+]?0\d/.test(text)) return text;
  const radix = RADIX_INTEGER.exec(text);
  if (radix !== null) return parseNumber(radix[1] + BigInt(radix[2]))!;
  return parseNumber(GROUPED_NUMBER.test(text) ? text.replaceAll("_", "") : text) ?? text;
}

/** What YAML 1.1 takes for booleans, numbers and dates, where 1.2 may see strings. */
const OLD_BOOLEAN = /^(?:yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF)$/;
const OLD_NUMBER = /^[-+]?(?:0[xXoObB][-+]?[\da-fA-F]*|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)$/;
const SEXAGESIMAL = /^[-+]?\d+(?::[0-5]?\d){1,100}(?:\.\d*)?$/;
const TIMESTAMP = /^\d{4}-\d\d?-\d\d?(?:$|(?:[Tt]| +)\d\d?:\d\d?:\d\d?(?:[-+.:\d Z]*)$)/;
/** The rest of what 1.1 gives a meaning: booleans that few parsers know, and two special keys. */
const OLD_MARK = /^(?:[yYnN=]|<<)$/;

/** Whether YAML 1.1's parsers read this text, unquoted, as a boolean, a number or a date. */
export function looksTyped(text: string): boolean {
  if (!/^[-+.\d]/.test(text)) return OLD_BOOLEAN.test(text);
  const digits = text.replaceAll("_", "");
  return OLD_NUMBER.test(digits) || SEXAGESIMAL.test(digits) || TIMESTAMP.test(text);
}

/** Whether `text` is a string to us, but to those parsers of the same sort as `old`. */
export function looksTypedAlike(old: string, text: string): boolean {
  return looksTyped(text) && resolvePlain(text) === text &&
    OLD_BOOLEAN.test(text) === OLD_BOOLEAN.test(old);
}

const UNPRINTABLE =
  /[^\n -~\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10ffff}]/u;
const HAS_SYNTAX = /^[ #,[\]{}&*!|>'"%@`]|^[-?:](?: |$)|^(?:---|\.\.\.)|: | #|[: ]$/;

/** Whether a string with line breaks can be written as a `|` block. */
export function fitsBlock(text: string): boolean {
  return text.includes("\n") && !/^\s| \n| $/.test(text) &&
    !UNPRINTABLE.test(text.replaceAll("\t", ""));
}

/** Writes a scalar on one line, so that YAML 1.1 and 1.2 both read it back. */
export function writeScalar(value: null | boolean | number | string | ExactNumber): string {
  if (typeof value === "string") return writeString(value);
  if (typeof value !== "number") return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? ".nan" : value > 0 ? ".inf" : "-.inf";
  if (Object.is(value, -0)) return "-0.0";
  // Without a point, `1e-7` is a string in YAML 1.1.
  return Number.isSafeInteger(value) ? String(value) : String(value).replace(/^-?\d(?=e)/, "$&.0");
}

function writeString(text: string): string {
  const isTyped = typeof resolvePlain(text) !== "string" || looksTyped(text) || OLD_MARK.test(text);
  if (isTyped || text.includes("\n") || UNPRINTABLE.test(text)) return doubleQuote(text);
  return HAS_SYNTAX.test(text) ? singleQuote(text) : text;
}

/** Single quotes if the text allows them, else double. */
export function singleQuote(text: string): string {
  if (text.includes("\n") || UNPRINTABLE.test(text)) return doubleQuote(text);
  return `'${text.replaceAll("'", "''")}'`;
}

export function doubleQuote(text: string): string {
  return JSON.stringify(text).replace(
    new RegExp(UNPRINTABLE, "gu"),
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
