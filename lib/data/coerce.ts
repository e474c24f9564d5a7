/** Turning a value of one kind into another. */

import { ShellError } from "../diagnostics/error.ts";
import { stringifyJson } from "./json/stringify.ts";
import { formatNumber, parseNumber } from "./number.ts";
import { ExactNumber, isList, isMap, type Value } from "./value.ts";

/** A value as one parameter: null is empty, and lists and maps are compact JSON. */
export function toText(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return formatNumber(value);
  if (value === null) return "";
  return isList(value) || isMap(value) ? stringifyJson(value) : String(value);
}

/** A value as a number, if it can be one: strings are trimmed, "" is 0, booleans are 1 and 0. */
export function asNumber(value: Value): number | ExactNumber | undefined {
  if (typeof value === "number") return value;
  if (typeof value === "string") return parseNumber(value) ?? parseNumber(value.trim() || "0");
  if (typeof value === "boolean") return value ? 1 : 0;
  return value instanceof ExactNumber ? value : undefined;
}

/** {@link asNumber}, for where anything else is an error. */
export function toNumber(value: Value): number | ExactNumber {
  const number = asNumber(value);
  if (number === undefined) throw new ShellError(`${describe(value)} is not a number`);
  return number;
}

/** A value as a whole number, cut toward zero. */
function toInteger(value: Value): number | ExactNumber {
  const number = toNumber(value);
  if (typeof number === "number") return Math.trunc(number) || 0;
  const whole = /^-?\d+(?=\.\d+$|$)/.exec(number.text)?.[0];
  return whole === undefined ? Math.trunc(Number(number.text)) : parseNumber(whole)!;
}

const FALSE_WORDS = /^\s*(?:(?:0|false|null|no|off|fail|failed|disabled)\s*)?$/i;

/** Whether a value counts as true. */
export function isTruthy(value: Value): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "string") return !FALSE_WORDS.test(value);
  if (isList(value)) return value.length > 0;
  if (isMap(value)) return Object.keys(value).length > 0;
  return value !== null && value !== 0;
}

/** A value as the scalar type of that name, or undefined if the type is no scalar. */
export function toScalar(value: Value, type: string): Value | undefined {
  switch (type) {
    case "str":
    case "string":
      return toText(value);
    case "int":
      return toInteger(value);
    case "num":
    case "float":
      return toNumber(value);
    case "bool":
      return isTruthy(value);
    case "null":
      return null;
    default:
      return undefined;
  }
}

/** Gives a scalar the kind of the scalar that it replaces. Anything else stays as it is. */
export function toKindOf(value: Value, replaced: Value | undefined): Value {
  if (value === null || isList(value) || isMap(value)) return value;
  if (typeof replaced === "string") return toText(value);
  if (typeof replaced === "boolean") return isTruthy(value);
  return typeof replaced === "number" || replaced instanceof ExactNumber ? toNumber(value) : value;
}

const LONGEST_QUOTE = 40;

/** Names a value in a message. */
export function describe(value: Value): string {
  if (value === null) return "null";
  if (isList(value)) return "a list";
  if (isMap(value)) return "a map";
  const text = toText(value);
  return `\`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}\``;
}
