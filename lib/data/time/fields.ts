/** The pieces that Go's layouts and Python's directives both name. */

import { dayOfYear, type Moment, weekdayOf } from "./moment.ts";
import { MONTHS, WEEKDAYS } from "./names.ts";
import type { WeekRule } from "./weeks.ts";
import { parseOffset } from "./zone.ts";

/** A moment that is being read, with the facts that only settle once all of it is. */
export interface Draft extends Moment {
  afternoon?: boolean;
  dayOfYear?: number;
  week?: { readonly number: number; readonly rule: WeekRule };
  weekday?: number;
}

/** One piece of a layout. */
export interface Field {
  write(moment: Moment): string;
  /** What its text looks like. A field that cannot be read has none. */
  readonly shape?: RegExp;
  /** Takes in that text; false if it is out of range. */
  read?(text: string, draft: Draft): boolean | void;
}

/** What fills a number up to its width. */
export type Padding = "0" | " " | "";

/** A numeric field, before its padding is chosen. */
export type Numeral = (padding: Padding) => Field;

export function numeral(
  [min, max]: readonly [number, number],
  get: (moment: Moment) => number,
  set: (draft: Draft, value: number) => void,
): Numeral {
  const width = String(max).length;
  return (padding) => ({
    write: (moment) => String(get(moment)).padStart(width, padding),
    shape: new RegExp(width === 4 ? "\\d{4}" : `${padding === " " ? " *" : ""}\\d{1,${width}}`),
    read(text, draft): boolean {
      set(draft, Number(text));
      return Number(text) >= min && Number(text) <= max;
    },
  });
}

function plain(key: Exclude<keyof Moment, "zone">, min: number, max: number): Numeral {
  return numeral([min, max], (moment) => moment[key], (draft, value) => draft[key] = value);
}

/** The year that two digits stand for, as in POSIX. */
export function yearFromTwoDigits(digits: number): number {
  return digits + (digits < 69 ? 2000 : 1900);
}

export const year: Numeral = plain("year", 0, 9999);
export const month: Numeral = plain("month", 1, 12);
export const day: Numeral = plain("day", 1, 31);
export const hour: Numeral = plain("hour", 0, 23);
export const minute: Numeral = plain("minute", 0, 59);
export const second: Numeral = plain("second", 0, 59);
export const shortYear: Numeral = numeral(
  [0, 99],
  (moment) => moment.year % 100,
  (draft, value) => draft.year = yearFromTwoDigits(value),
);
export const hour12: Numeral = numeral(
  [0, 12],
  (moment) => moment.hour % 12 || 12,
  (draft, value) => draft.hour = value,
);
export const yearDay: Numeral = numeral([1, 366], dayOfYear, (draft, n) => draft.dayOfYear = n);

function named(
  names: readonly string[],
  get: (moment: Moment) => number,
  set: (draft: Draft, index: number) => void,
): Field {
  return {
    write: (moment) => names[get(moment)],
    shape: new RegExp(names.join("|"), "i"),
    read: (text, draft) =>
      set(draft, names.findIndex((name) => name.toLowerCase() === text.toLowerCase())),
  };
}

/** The month's name, cut to `length` letters if that is given. */
export function monthName(length?: number): Field {
  return named(
    MONTHS.map((name) => name.slice(0, length)),
    (moment) => moment.month - 1,
    (draft, index) => void (draft.month = index + 1),
  );
}

export function weekdayName(length?: number): Field {
  return named(
    WEEKDAYS.map((name) => name.slice(0, length)),
    weekdayOf,
    (draft, index) => void (draft.weekday = index),
  );
}

export function halfOfDay(morning: string, afternoon: string): Field {
  return named(
    [morning, afternoon],
    (moment) => Number(moment.hour >= 12),
    (draft, index) => void (draft.afternoon = index === 1),
  );
}

/** Digits of a second after `mark`. A trimmed one drops its final zeros, and may vanish. */
export function fraction(mark: string, digits: number, trimmed: boolean): Field {
  return {
    write({ nanosecond }): string {
      const text = mark + String(nanosecond).padStart(9, "0").slice(0, digits);
      return trimmed ? text.replace(/[.,]?0*$/, "") : text;
    },
    shape: mark === "" ? /\d{1,9}/ : trimmed ? /(?:[.,]\d+)?/ : /[.,]\d+/,
    read: (text, draft) =>
      void (draft.nanosecond = Number(text.slice(mark.length).padEnd(9, "0").slice(0, 9))),
  };
}

/** The offset from UTC, in the shape of a sample such as `-0700` or `Z07:00`. */
export function offset(sample: string): Field {
  const parts = sample.replaceAll(":", "").length >> 1;
  return {
    write(moment): string {
      if (moment.offset === 0 && sample[0] === "Z") return "Z";
      const clock = new Date(Math.abs(moment.offset) * 1000).toISOString().slice(11, 19);
      const sign = moment.offset < 0 ? "-" : "+";
      return sign + clock.split(":", parts).join(sample.includes(":") ? ":" : "");
    },
    shape: new RegExp(`Z|[+-]\\d\\d(?::?\\d\\d){${parts - 1}}`),
    read(text, draft): boolean {
      draft.offset = parseOffset(text);
      if (draft.offset !== 0 && draft.zone?.() === "UTC") draft.zone = undefined;
      return /^(?:Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)*)$/.test(text);
    },
  };
}

/** An abbreviation such as CET, which may have several meanings, or an offset in its place. */
export const zoneName: Field = {
  write: (moment) => moment.zone?.() || offset("-0700").write(moment),
  shape: /(?:GMT|UTC)[+-]\d\d?(?::\d\d)?|[+-]\d\d(?:\d\d)?|[A-Z]{3,5}|ChST/,
  read(text, draft): void {
    draft.zone = () => text;
    draft.offset ||= parseOffset(text);
  },
};
