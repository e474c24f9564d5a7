/** Python's `strftime` directives, in English, with the usual ones that C adds. */

import { ShellError } from "../../diagnostics/error.ts";
import * as field from "./fields.ts";
import type { Layout } from "./layout.ts";
import { dayOfYear, type Moment, unixSeconds, wallClock } from "./moment.ts";

const NUMERALS: Readonly<Record<string, field.Numeral>> = {
  y: field.shortYear,
  m: field.month,
  d: field.day,
  j: field.yearDay,
  H: field.hour,
  I: field.hour12,
  M: field.minute,
  S: field.second,
};

const FIELDS: Readonly<Record<string, field.Field>> = {
  Y: field.year,
  B: field.monthName(),
  b: field.monthName(3),
  A: field.weekdayName(),
  a: field.weekdayName(3),
  e: field.day(" "),
  p: field.halfOfDay("AM", "PM"),
  f: field.fraction("", 6, false),
  z: field.offset("-0700"),
  ":z": field.offset("-07:00"),
  Z: field.zoneName,
  w: { ...computed(1, field.weekdayOf), shape: /[0-6]/ },
  u: { ...computed(1, (moment) => daysSinceMonday(moment) + 1), shape: /[1-7]/ },
  U: computed(2, (moment) => (dayOfYear(moment) + 6 - field.weekdayOf(moment)) / 7),
  W: computed(2, (moment) => (dayOfYear(moment) + 6 - daysSinceMonday(moment)) / 7),
  V: computed(2, (moment) => (dayOfYear(thursdayOf(moment)) + 6) / 7),
  G: computed(4, (moment) => thursdayOf(moment).year),
  s: computed(1, unixSeconds),
};

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  x: "%m/%d/%y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  X: "%H:%M:%S",
  T: "%H:%M:%S",
  R: "%H:%M",
  n: "\n",
  t: "\t",
};

export function pythonLayout(source: string): Layout {
  return source.split(/%([-:]?.?)/s).flatMap((piece, index): Layout => {
    if (index % 2 === 0 || piece === "%") return piece === "" ? [] : [piece];
    if (piece in SHORTHANDS) return pythonLayout(SHORTHANDS[piece]);
    const found = FIELDS[piece] ?? NUMERALS[piece.replace("-", "")]?.(piece[0] === "-" ? "" : "0");
    if (found === undefined) throw new ShellError(`unknown directive \`%${piece}\` in the layout`);
    return [found];
  });
}

function computed(width: number, get: (moment: Moment) => number): field.Field {
  return { write: (moment) => String(Math.floor(get(moment))).padStart(width, "0") };
}

function daysSinceMonday(moment: Moment): number {
  return (field.weekdayOf(moment) + 6) % 7;
}

/** An ISO week belongs to the year that its Thursday is in. */
function thursdayOf(moment: Moment): Moment {
  const date = wallClock({ ...moment, day: moment.day + 3 - daysSinceMonday(moment) });
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  return { ...moment, year, month, day };
}
