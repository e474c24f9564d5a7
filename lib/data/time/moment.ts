/** A date and time as a clock in some zone shows it. */
export interface Moment {
  year: number;
  /** From 1. */
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  nanosecond: number;
  /** Seconds east of UTC. */
  offset: number;
  /** The zone's abbreviation, if it is known. Looking up the local one is slow, so it is put off. */
  zone?: () => string;
}

export const DAY_MS = 86_400_000;

/** The instant at which a clock in UTC shows the same as the moment's. */
export function wallClock({ year, month, day, hour, minute, second }: Moment): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  date.setUTCHours(hour, minute, second);
  return date;
}

export function unixSeconds(moment: Moment): number {
  return wallClock(moment).getTime() / 1000 - moment.offset;
}

/** From 1. */
export function dayOfYear(moment: Moment): number {
  const newYear = wallClock({ ...moment, month: 1, day: 1 });
  return (wallClock(moment).getTime() - newYear.getTime()) / DAY_MS + 1;
}

/** An instant in the machine's time zone. */
export function localMoment(date: Date): Moment {
  return {
    year: date.getFullYear(),
    month: date.getMonth() + 1,
    day: date.getDate(),
    hour: date.getHours(),
    minute: date.getMinutes(),
    second: date.getSeconds(),
    nanosecond: date.getMilliseconds() * 1e6,
    offset: -date.getTimezoneOffset() * 60,
    zone: () => localZone(date),
  };
}

/** Each locale knows the abbreviations of its own part of the world, and gives GMT+n for the rest. */
function localZone(date: Date): string {
  const nameIn = (locale: string): string =>
    new Intl.DateTimeFormat(locale, { timeZoneName: "short" }).formatToParts(date).at(-1)!.value;
  return ["en-US", "en-GB", "en-AU", "en-IN"].values().map(nameIn)
    .find((name) => /^[A-Z]+$/.test(name)) ?? "";
}
