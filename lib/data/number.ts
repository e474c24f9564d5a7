import { ExactNumber } from "./value.ts";

const DECIMAL = /^([+-]?)(?=\.?\d)0*(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** Any decimal of this many characters, without an exponent, survives a trip through a double. */
const ALWAYS_EXACT_LENGTH = 15;

/** Reads a decimal number without losing a digit, or gives undefined if the text is none. */
export function parseNumber(text: string): number | ExactNumber | undefined {
  const small = parseSmallInteger(text);
  if (small !== undefined) return small;
  const match = matchDecimal(text);
  if (match === null) return undefined;
  const [, sign, whole, fraction, exponent] = match;
  const number = Number(text);
  if (exponent === undefined && text.length <= ALWAYS_EXACT_LENGTH) return number;
  const written = matchDecimal(String(number));
  const isInteger = fraction === undefined && exponent === undefined;
  const survives = isInteger
    ? Number.isSafeInteger(number)
    : written !== null && canonical(written) === canonical(match);
  if (survives) return number;
  return new ExactNumber(
    (sign === "-" ? "-" : "") + (whole || "0") + (fraction ? `.${fraction}` : "") +
      (exponent === undefined ? "" : `e${exponent}`),
  );
}

function matchDecimal(text: string): RegExpExecArray | null {
  // Checked first without `0*`, whose backtracking would be quadratic on a long run of zeros.
  return /^[+-]?\d*(?:\.\d*)?(?:[eE][+-]?\d+)?$/.test(text) ? DECIMAL.exec(text) : null;
}

function parseSmallInteger(text: string): number | undefined {
  if (text.length === 0 || text.length > 9) return undefined;
  let number = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return undefined;
    number = number * 10 + digit;
  }
  return number;
}

/** The significant digits and their scale, equal for any two spellings of one magnitude. */
function canonical([, , whole, fraction = "", exponent = "0"]: RegExpExecArray): string {
  const digits = (whole + fraction).replace(/^0+/, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  if (end === 0) return "0";
  return `${digits.slice(0, end)}e${Number(exponent) - fraction.length + digits.length - end}`;
}

/** Writes a number as scripts show it: in full, never with an exponent. */
export function formatNumber(number: number): string {
  const text = String(number);
  if (Number.isSafeInteger(number)) return text;
  const exponentAt = text.indexOf("e");
  if (exponentAt === -1) {
    if (Number.isFinite(number) || Number.isNaN(number)) return text;
    return number > 0 ? "+Inf" : "-Inf";
  }
  const sign = number < 0 ? "-" : "";
  const digits = text.slice(sign.length, exponentAt).replace(".", "");
  const exponent = Number(text.slice(exponentAt + 1));
  if (exponent > 0) return sign + digits.padEnd(exponent + 1, "0");
  return `${sign}0.${"0".repeat(-exponent - 1)}${digits}`;
}
