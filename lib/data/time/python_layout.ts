/** Python's `strftime` directives, in English, with those that it takes from the C library. */

import { ShellError } from "../../diagnostics/error.ts";
import * as field from "./fields.ts";
import type { Layout } from "./layout.ts";
import { unixSeconds, weekdayOf } from "./moment.ts";
import { FROM_MONDAY, FROM_SUNDAY, ISO, thursdayOf, weekOf, type WeekRule } from "./weeks.ts";

const DIRECTIVE = /%([-_0:]?.?)/s;

/** The flags that change a number's padding, as in `%-d`. */
const PADDINGS: Readonly<Record<string, field.Padding>> = { "-": "", "_": " ", "0": "0" };
/** The numbers that are padded with spaces, and not with zeros. */
const SPACED = "ekl";

const setWeekday = (draft: field.Draft, day: number): number => draft.weekday = day % 7;
const setWeek = (rule: WeekRule) => (draft: field.Draft, number: number): void => {
  draft.week = { number, rule };
};

const NUMERALS: Readonly<Record<string, field.Numeral>> = {
  Y: field.year,
  y: field.shortYear,
  m: field.month,
  d: field.day,
  e: field.day,
  j: field.yearDay,
  H: field.hour,
  k: field.hour,
  I: field.hour12,
  l: field.hour12,
  M: field.minute,
  S: field.second,
  w: field.numeral([0, 6], weekdayOf, setWeekday),
  u: field.numeral([1, 7], (moment) => weekdayOf(moment) || 7, setWeekday),
  U: field.numeral([0, 53], (moment) => weekOf(moment, FROM_SUNDAY), setWeek(FROM_SUNDAY)),
  W: field.numeral([0, 53], (moment) => weekOf(moment, FROM_MONDAY), setWeek(FROM_MONDAY)),
  V: field.numeral([1, 53], (moment) => weekOf(thursdayOf(moment), ISO), setWeek(ISO)),
  G: ofIsoYear(field.year),
  g: ofIsoYear(field.shortYear),
};

const FIELDS: Readonly<Record<string, field.Field>> = {
  B: field.monthName(),
  b: field.monthName(3),
  A: field.weekdayName(),
  a: field.weekdayName(3),
  p: field.halfOfDay("AM", "PM"),
  P: field.halfOfDay("am", "pm"),
  f: field.fraction("", 6, false),
  z: field.offset("-0700"),
  ":z": field.offset("-07:00"),
  Z: field.zoneName,
  C: { write: ({ year }) => String(Math.floor(year / 100)).padStart(2, "0") },
  s: { write: (moment) => String(unixSeconds(moment)) },
};

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  x: "%m/%d/%y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  X: "%H:%M:%S",
  T: "%H:%M:%S",
  R: "%H:%M",
  r: "%I:%M:%S %p",
  h: "%b",
  n: "\n",
  t: "\t",
};

export function pythonLayout(source: string): Layout {
  return source.split(DIRECTIVE).flatMap((piece, index): Layout => {
    if (index % 2 === 0 || piece === "%") return piece === "" ? [] : [piece];
    if (piece in SHORTHANDS) return pythonLayout(SHORTHANDS[piece]);
    const found = FIELDS[piece] ?? paddedNumeral(piece.slice(-1), piece.slice(0, -1));
    if (found === undefined) throw new ShellError(`unknown directive \`%${piece}\` in the layout`);
    return [found];
  });
}

function paddedNumeral(letter: string, flag: string): field.Field | undefined {
  const padding = PADDINGS[flag || (SPACED.includes(letter) ? "_" : "0")];
  return padding === undefined ? undefined : NUMERALS[letter]?.(padding);
}

function ofIsoYear(year: field.Numeral): field.Numeral {
  return (padding) => {
    const plain = year(padding);
    return { ...plain, write: (moment) => plain.write(thursdayOf(moment)) };
  };
}
