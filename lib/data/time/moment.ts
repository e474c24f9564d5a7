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

/** The date on which a clock in UTC shows this instant. */
export function dateOf(clock: Date): Pick<Moment, "year" | "month" | "day"> {
  return { year: clock.getUTCFullYear(), month: clock.getUTCMonth() + 1, day: clock.getUTCDate() };
}

/** From 0, which is Sunday. */
export function weekdayOf(moment: Moment): number {
  return wallClock(moment).getUTCDay();
}
