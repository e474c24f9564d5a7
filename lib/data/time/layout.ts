import { ShellError } from "../../diagnostics/error.ts";
import type { Draft, Field } from "./fields.ts";
import { dateOf, type Moment, wallClock } from "./moment.ts";
import { daysIntoWeek, startOfWeekOne } from "./weeks.ts";

/** How a time is written: plain text and fields, in order. */
export type Layout = readonly (string | Field)[];

export function writeMoment(moment: Moment, layout: Layout): string {
  return layout.map((piece) => typeof piece === "string" ? piece : piece.write(moment)).join("");
}

/** Reads a time. What the layout leaves out is that of 1 January of `year`, at midnight in UTC. */
export function readMoment(text: string, layout: Layout, year: number): Moment {
  const midnight = { hour: 0, minute: 0, second: 0, nanosecond: 0 };
  const draft: Draft = { year, month: 1, day: 1, ...midnight, offset: 0, zone: () => "UTC" };
  const misfit = (problem: string): ShellError =>
    new ShellError(`\`${text}\` does not fit the layout: ${problem}`);
  let rest = text;
  for (const piece of layout) {
    const taken = prefixOf(rest, piece);
    if (taken === undefined) throw misfit(rest ? `unexpected \`${rest}\`` : "it ends too soon");
    if (typeof piece !== "string" && piece.read?.(taken, draft) === false) {
      throw misfit(`\`${taken}\` is out of range`);
    }
    rest = rest.slice(taken.length);
  }
  if (rest !== "") throw misfit(`\`${rest}\` is left over`);
  if (!settle(draft)) throw misfit("there is no such day");
  return draft;
}

function prefixOf(text: string, piece: string | Field): string | undefined {
  // As in Python, a run of white space matches any other.
  const shape = typeof piece === "string"
    ? new RegExp(piece.split(/\s+/).map(RegExp.escape).join("\\s+"))
    : piece.shape;
  if (shape === undefined) throw new ShellError("the layout has a field that can only be written");
  return new RegExp(shape, `${shape.flags}y`).exec(text)?.[0];
}

/** Applies the facts that depend on others, and tells whether the day exists. */
function settle(draft: Draft): boolean {
  const { afternoon, dayOfYear, week } = draft;
  if (afternoon !== undefined && draft.hour <= 12) {
    draft.hour = draft.hour % 12 + (afternoon ? 12 : 0);
  }
  const moveTo = (day: number): Draft =>
    Object.assign(draft, dateOf(wallClock({ ...draft, month: 1, day })));
  if (dayOfYear !== undefined) return draft.year === moveTo(dayOfYear).year;
  if (week !== undefined) {
    const { number, rule } = week;
    const start = startOfWeekOne(draft, rule) + 7 * (number - 1);
    moveTo(start + daysIntoWeek(draft.weekday ?? rule.firstDay, rule));
  }
  return wallClock(draft).getUTCDate() === draft.day;
}
