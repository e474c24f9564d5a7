import { MONTHS, WEEKDAYS } from "../time/names.ts";
import { casedLike, type Series, stepping } from "./series.ts";

const CYCLES: readonly (readonly string[])[] = [
  ...[WEEKDAYS, MONTHS].flatMap((names) => [
    names.map((name) => name.toLowerCase()),
    names.map((name) => name.toLowerCase().slice(0, 3)),
  ]),
  ["spring", "summer", "autumn", "winter"],
  [
    "new moon",
    "waxing crescent",
    "first quarter",
    "waxing gibbous",
    "full moon",
    "waning gibbous",
    "third quarter",
    "waning crescent",
  ],
];

/** `a..z` or `Z..A`. */
export function letterRange(from: string, to: string): Series | undefined {
  if (!/^(?:[a-z] [a-z]|[A-Z] [A-Z])$/.test(`${from} ${to}`)) return undefined;
  return stepping(from.charCodeAt(0), to.charCodeAt(0), String.fromCharCode);
}

/** `mon..fri` and the like. It only goes forward, so from a name to itself is a full turn. */
export function cycleRange(from: string, to: string): Series | undefined {
  for (const cycle of CYCLES) {
    const start = cycle.indexOf(from.toLowerCase());
    const end = cycle.indexOf(to.toLowerCase());
    if (start === -1 || end === -1) continue;
    const recase = casedLike(from);
    const last = end > start ? end : end + cycle.length;
    return stepping(start, last, (index) => recase(cycle[index % cycle.length]));
  }
}
