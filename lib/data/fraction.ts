/** Exact arithmetic on decimals, for rounding that a double would get wrong. */

/** A numerator, and a denominator above zero. */
export type Fraction = readonly [bigint, bigint];

/** Keeps the numbers small enough to work with at once. */
const DECIMAL = /^([+-]?)(?=\.?\d)(\d{0,5000})(?:\.(\d{0,5000}))?(?:e([+-]?\d{1,4}))?$/i;

export function parseFraction(text: string): Fraction | undefined {
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, decimals = "", exponent = "0"] = match;
  return scale([BigInt(sign + whole + decimals), 1n], 10n, Number(exponent) - decimals.length);
}

/** Multiplies by a power of `base`. */
export function scale([top, bottom]: Fraction, base: bigint, power: number): Fraction {
  const factor = base ** BigInt(Math.abs(power));
  return power < 0 ? [top, bottom * factor] : [top * factor, bottom];
}

/** The nearest whole number. A tie goes to the even one, or away from zero. */
export function nearest([top, bottom]: Fraction, ties: "even" | "away"): bigint {
  if (top < 0n) return -nearest([-top, bottom], ties);
  const whole = top / bottom;
  const excess = top % bottom * 2n - bottom;
  const goesUp = excess > 0n || excess === 0n && (ties === "away" || whole % 2n === 1n);
  return goesUp ? whole + 1n : whole;
}

/** Writes a count of units in the last of so many decimal places. */
export function withDecimals(units: bigint, places: number): string {
  if (units < 0n) return `-${withDecimals(-units, places)}`;
  const digits = String(units).padStart(places + 1, "0");
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** Drops the zeros that end a number's decimals, and then a bare point. */
export function trimDecimals(text: string): string {
  return text.includes(".") ? text.replace(/\.?0*$/, "") : text;
}
