import { ShellError } from "../../diagnostics/error.ts";
import type { Codec } from "../codec.ts";
import { formatNumber, parseNumber } from "../number.ts";
import type { ExactNumber, Value } from "../value.ts";

function scalar(name: string, convert: (text: string) => Value): Codec {
  const show = (value: Value): string =>
    typeof value === "number" ? formatNumber(value) : String(value ?? "");
  return { name, decode: convert, encode: (value) => show(convert(show(value))) };
}

function toNumber(text: string): number | ExactNumber {
  const number = parseNumber(text.trim() || "0");
  if (number === undefined) throw new ShellError(`\`${text.trim()}\` is not a number`);
  return number;
}

export const num: Codec = scalar("num", toNumber);
export const float: Codec = scalar("float", toNumber);
export const int: Codec = scalar("int", (text) => {
  const number = toNumber(text);
  return typeof number === "number" ? Math.trunc(number) : number;
});
export const bool: Codec = scalar(
  "bool",
  (text) => !/^(|0|null|false|no|off|fail|failed|disabled)$/i.test(text.trim()),
);
export const nothing: Codec = scalar("null", () => null);
