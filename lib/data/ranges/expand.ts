/** The patterns of `a`, `ja`, `ta` and `%[1..3]`. */

import { ShellError } from "../../diagnostics/error.ts";
import type { LineBatch } from "../line_batch.ts";
import { scaledToMemory } from "../memory.ts";
import { runsOf } from "./odometer.ts";
import { parseRanges, type Slot, type Template } from "./parse.ts";
import type { Run } from "./series.ts";

/** The most items that a pattern may give where they must all be held at once. */
const MAX_RANGE_ITEMS = 5_000_000;
/** The most characters that those items may hold in all. */
const MAX_RANGE_CHARACTERS = 100_000_000;
const CHARACTERS_IN_SMALL_MEMORY = 75_000_000;

const CHUNK_LENGTH = 8 * 1024;

/** The items of a pattern, made as they are read. A bad pattern throws at once. */
export function expandRanges(pattern: string): Iterable<string | number> {
  const items = runsOf(parseRanges(pattern))
    .flatMap(({ head, tails }) => tails.map((tail) => head + tail));
  return givesNumbers(pattern) ? items.map(Number) : items;
}

/** {@link expandRanges} for a list that may be held whole. More than the limit throws at once. */
export function limitedRanges(pattern: string): Iterable<string | number> {
  const templates = parseRanges(pattern);
  const count = sum(templates, countOf);
  const characters = sum(templates, (template) => countOf(template) * widthOf(template));
  const most = count > MAX_RANGE_ITEMS || characters > CHARACTERS_IN_SMALL_MEMORY
    ? Math.min(MAX_RANGE_CHARACTERS, scaledToMemory(CHARACTERS_IN_SMALL_MEMORY))
    : MAX_RANGE_CHARACTERS;
  if (count > MAX_RANGE_ITEMS || characters > most) {
    throw new ShellError(
      `the range is too large to hold: the limit is ${MAX_RANGE_ITEMS} items ` +
        `and ${most} characters`,
      { hint: "`a` streams a range of any size" },
    );
  }
  return expandRanges(pattern);
}

/** All the items of a pattern, within the limit. */
export function listRanges(pattern: string): (string | number)[] {
  return Array.from(limitedRanges(pattern));
}

/** The items of a pattern as lines, many at a time. */
export function* rangeBatches(pattern: string): Generator<LineBatch> {
  let runs: Run[] = [];
  let length = 0;
  for (const run of runsOf(parseRanges(pattern))) {
    runs.push(run);
    length += (run.head.length + run.tails[0].length + 1) * run.tails.length;
    if (length < CHUNK_LENGTH) continue;
    yield batchOf(runs, length);
    [runs, length] = [[], 0];
  }
  if (length > 0) yield batchOf(runs, length);
}

function batchOf(runs: readonly Run[], length: number): LineBatch {
  return {
    length,
    text: () => runs.map(({ head, tails }) => `${head}${tails.join(`\n${head}`)}\n`).join(""),
    lines(): string[] {
      const lines: string[] = [];
      for (const { head, tails } of runs) for (const tail of tails) lines.push(head + tail);
      return lines;
    },
  };
}

/** Only one pair of brackets that holds nothing but plain whole numbers gives numbers. */
function givesNumbers(pattern: string): boolean {
  return pattern.startsWith("[") && pattern.endsWith("]") &&
    pattern.slice(1, -1).split(/,|\.\./).every((bound) => /^(?:0|[1-9]\d{0,14})$/.test(bound));
}

function sum<T>(items: readonly T[], measure: (item: T) => number): number {
  return items.reduce((total, item) => total + measure(item), 0);
}

function countOf(template: Template): number {
  return template.reduce((count, slot) => count * sum(slot, ({ length }) => length), 1);
}

/** About how long each item is. */
function widthOf(template: Template): number {
  const middleWidth = (slot: Slot): number =>
    sum(slot, (series) => series.at(series.length >>> 1).length) / slot.length;
  return sum(template, middleWidth);
}
