import { ShellError } from "../../diagnostics/error.ts";
import { type Run, type Series, stepping } from "./series.ts";

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz";
const TWO_DIGITS = Array.from({ length: 100 }, (_, n) => String(n).padStart(2, "0"));

/** `1..9`, `-2..2` or `08..11`. Zeros before the lower bound set the width. */
export function decimalRange(from: string, to: string): Series | undefined {
  if (!/^[+-]?\d+$/.test(from) || !/^[+-]?\d+$/.test(to)) return undefined;
  const lower = BigInt(from) <= BigInt(to) ? from : to;
  const series = integers(BigInt(from), BigInt(to), 10, paddedWidth(lower));
  return { ...series, runAt: lower === from ? (index) => hundredAt(series, index) : undefined };
}

/** A rising series goes by whole hundreds where it can, which share all but two digits. */
function hundredAt(series: Series, index: number): Run | undefined {
  const text = series.at(index);
  if (index + 100 > series.length || !text.endsWith("00") || text[0] === "-") return undefined;
  return { head: text.slice(0, -2), tails: TWO_DIGITS };
}

/** `00..ffx16` or `00..ff.16`. Zeros before the first bound set the width. */
export function baseRange(from: string, to: string): Series | undefined {
  const match = /^([\da-z]+)[x.](\d+)$/i.exec(to);
  if (match === null || !/^[\da-z]+$/i.test(from)) return undefined;
  const base = Number(match[2]);
  if (base < 2 || base > DIGITS.length) {
    throw new ShellError(`a range's base must be from 2 to ${DIGITS.length}, not ${match[2]}`);
  }
  return integers(parseInBase(from, base), parseInBase(match[1], base), base, paddedWidth(from));
}

function paddedWidth(bound: string): number {
  return bound.startsWith("0") ? bound.length : 0;
}

function parseInBase(text: string, base: number): bigint {
  let value = 0n;
  for (const character of text.toLowerCase()) {
    const digit = DIGITS.indexOf(character);
    if (digit >= base) throw new ShellError(`\`${text}\` is not a number in base ${base}`);
    value = value * BigInt(base) + BigInt(digit);
  }
  return value;
}

function integers(from: bigint, to: bigint, base: number, width: number): Series {
  const write = (value: number | bigint): string => value.toString(base).padStart(width, "0");
  if (Number.isSafeInteger(Number(from)) && Number.isSafeInteger(Number(to))) {
    return stepping(Number(from), Number(to), write);
  }
  return stepping(0, Number(to - from), (offset) => write(from + BigInt(offset)));
}
