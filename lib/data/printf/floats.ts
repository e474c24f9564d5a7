import { type Fraction, nearest, scale, trimDecimals, withDecimals } from "../fraction.ts";

/** The `printf` program reads a `long double`, and its last bit decides how 2.675 is rounded. */
const MANTISSA_BITS = 64;

/** Writes a number that is not negative as `%f`, `%e` or `%g` does. `keepsPoint` is the flag `#`. */
export function formatFloat(
  exact: Fraction,
  style: string,
  precision: number,
  keepsPoint: boolean,
): string {
  const value = toBinary(exact);
  const finish = (digits: string): string => {
    if (keepsPoint) return digits.includes(".") ? digits : `${digits}.`;
    return style === "g" ? trimDecimals(digits) : digits;
  };
  if (style === "f") return finish(fixed(value, precision));
  const places = style === "g" ? Math.max(precision - 1, 0) : precision;
  let exponent = magnitude(value, 10);
  if (fixed(scale(value, 10n, -exponent), places).startsWith("10")) exponent++;
  if (style === "g" && exponent >= -4 && exponent <= places) {
    return finish(fixed(value, places - exponent));
  }
  const power = (exponent < 0 ? "-" : "+") + String(Math.abs(exponent)).padStart(2, "0");
  return `${finish(fixed(scale(value, 10n, -exponent), places))}e${power}`;
}

function fixed(value: Fraction, places: number): string {
  return withDecimals(nearest(scale(value, 10n, places), "even"), places);
}

function toBinary(value: Fraction): Fraction {
  const shift = MANTISSA_BITS - 1 - magnitude(value, 2);
  return scale([nearest(scale(value, 2n, shift), "even"), 1n], 2n, -shift);
}

/** The power of `base` that the first digit stands for. */
function magnitude(value: Fraction, base: number): number {
  if (value[0] === 0n) return 0;
  const guess = value[0].toString(base).length - value[1].toString(base).length;
  const [top, bottom] = scale(value, BigInt(base), -guess);
  return top < bottom ? guess - 1 : guess;
}
