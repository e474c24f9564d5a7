import { yearFromTwoDigits } from "../time/fields.ts";
import { DAY_MS } from "../time/moment.ts";
import { MONTHS } from "../time/names.ts";
import { casedLike, type Series, stepping } from "./series.ts";

/** Dates without a year fall in this one, so that 29 February exists. */
const LEAP_YEAR = 2000;

const LAYOUTS = [
  /^(?<day>\d\d)(?<gap>[-/ ])(?<month>[a-z]+)(?:\k<gap>(?<year>\d\d|\d{4}))?$/i,
  /^(?<month>[a-z]+)(?<gap>[-/ ])(?<day>\d\d)(?:\k<gap>(?<year>\d\d|\d{4}))?$/i,
  /^(?<year>\d{4})(?<gap>[-/])(?<month>\d\d|[a-z]+)\k<gap>(?<day>\d\d)$/i,
];

/** A date as it was written. */
interface WrittenDate {
  /** Days since 1970. */
  readonly days: number;
  /** The names of its fields, in order. */
  readonly order: readonly string[];
  readonly gap: string;
  readonly month: string;
  readonly yearDigits: number;
}

/** `25-Dec-2020..01-Jan-2021`, a day at a time, in the bounds' own layout. No bound means today. */
export function dateRange(from: string, to: string): Series | undefined {
  const start = parseDate(from || to);
  const end = parseDate(to || from);
  if (start === undefined || end === undefined || shapeOf(start) !== shapeOf(end)) return undefined;
  const now = new Date();
  const year = start.yearDigits === 0 ? LEAP_YEAR : now.getFullYear();
  const today = Date.UTC(year, now.getMonth(), now.getDate()) / DAY_MS;
  const inFull = start.month.length > 3 || end.month.length > 3;
  return stepping(from ? start.days : today, to ? end.days : today, dateWriter(start, inFull));
}

function shapeOf({ order, gap, yearDigits }: WrittenDate): string {
  return order.join(gap) + yearDigits;
}

function parseDate(text: string): WrittenDate | undefined {
  const fields = LAYOUTS.map((layout) => layout.exec(text)?.groups).find(Boolean);
  if (fields === undefined) return undefined;
  const { day, month, year = "", gap } = fields;
  const date = new Date(0);
  date.setUTCFullYear(fullYear(year), monthIndex(month), Number(day));
  if (date.getUTCMonth() !== monthIndex(month)) return undefined;
  const order = Object.keys(fields).filter((name) => name !== "gap" && fields[name]);
  return { days: date.getTime() / DAY_MS, order, gap, month, yearDigits: year.length };
}

function fullYear(digits: string): number {
  if (digits === "") return LEAP_YEAR;
  return digits.length === 4 ? Number(digits) : yearFromTwoDigits(Number(digits));
}

function monthIndex(month: string): number {
  if (/^\d/.test(month)) return Number(month) - 1;
  const name = casedLike("Title")(month.toLowerCase());
  return MONTHS.findIndex((full) => name === full || name === full.slice(0, 3));
}

function dateWriter(sample: WrittenDate, inFull: boolean): (days: number) => string {
  const recase = casedLike(sample.month);
  const months = MONTHS.map((name, index) =>
    /^\d/.test(sample.month)
      ? lastDigits(index + 1, 2)
      : recase(name.toLowerCase().slice(0, inFull ? undefined : 3))
  );
  return (days) => {
    const date = new Date(days * DAY_MS);
    const fields: Record<string, string> = {
      day: lastDigits(date.getUTCDate(), 2),
      month: months[date.getUTCMonth()],
      year: lastDigits(date.getUTCFullYear(), sample.yearDigits),
    };
    return sample.order.map((name) => fields[name]).join(sample.gap);
  };
}

function lastDigits(number: number, count: number): string {
  return String(number).padStart(count, "0").slice(-count);
}
