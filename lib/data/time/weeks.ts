import { dateOf, dayOfYear, type Moment, wallClock, weekdayOf } from "./moment.ts";

/** A way of numbering the weeks of a year. */
export interface WeekRule {
  /** The weekday that a week starts on; 0 is Sunday. */
  readonly firstDay: number;
  /** The day of January that is always in week 1. */
  readonly anchor: number;
}

export const FROM_SUNDAY: WeekRule = { firstDay: 0, anchor: 7 };
export const FROM_MONDAY: WeekRule = { firstDay: 1, anchor: 7 };
export const ISO: WeekRule = { firstDay: 1, anchor: 4 };

export function daysIntoWeek(weekday: number, { firstDay }: WeekRule): number {
  return (weekday - firstDay + 7) % 7;
}

/** The day of the year on which week 1 starts. In December of the year before, it is below 1. */
export function startOfWeekOne(moment: Moment, rule: WeekRule): number {
  return rule.anchor - daysIntoWeek(weekdayOf({ ...moment, month: 1, day: rule.anchor }), rule);
}

/** The days before week 1 are in week 0. */
export function weekOf(moment: Moment, rule: WeekRule): number {
  return Math.floor((dayOfYear(moment) - startOfWeekOne(moment, rule)) / 7) + 1;
}

/** An ISO week belongs to the year that its Thursday is in. */
export function thursdayOf(moment: Moment): Moment {
  const day = moment.day + 3 - daysIntoWeek(weekdayOf(moment), ISO);
  return { ...moment, ...dateOf(wallClock({ ...moment, day })) };
}
