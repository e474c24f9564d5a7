/** The patterns of `a`, `ja`, `ta` and `%[1..3]`. */

import { ShellError } from "../../diagnostics/error.ts";
import { runsOf } from "./odometer.ts";
import { parseRanges, type Slot, type Template } from "./parse.ts";

/** The most items that a pattern may give where they must all be held at once. */
export const MAX_RANGE_ITEMS = 5_000_000;
/** The most characters that those items may hold in all. */
export const MAX_RANGE_CHARACTERS = 100_000_000;

const CHUNK_LENGTH = 32 * 1024;

/** The items of a pattern, made as they are read. A bad pattern throws at once. */
export function expandRanges(pattern: string): Iterable<string | number> {
  const items = runsOf(parseRanges(pattern))
    .flatMap(({ head, tails }) => tails.map((tail) => head + tail));
  return givesNumbers(pattern) ? items.map(Number) : items;
}

/** All the items of a pattern. More than the limit is an error, raised before any is made. */
export function listRanges(pattern: string): (string | number)[] {
  const templates = parseRanges(pattern);
  const count = sum(templates, countOf);
  const characters = sum(templates, (template) => countOf(template) * widthOf(template));
  if (count > MAX_RANGE_ITEMS || characters > MAX_RANGE_CHARACTERS) {
    throw new ShellError(
      `the range is too large to hold: the limit is ${MAX_RANGE_ITEMS} items ` +
        `and ${MAX_RANGE_CHARACTERS} characters`,
      { hint: "`a` streams a range of any size" },
    );
  }
  return Array.from(expandRanges(pattern));
}

/** The items of a pattern as lines of text, many at a time. */
export function* rangeLines(pattern: string): Generator<string> {
  let text = "";
  for (const { head, tails } of runsOf(parseRanges(pattern))) {
    text += `${head}${tails.join(`\n${head}`)}\n`;
    if (text.length < CHUNK_LENGTH) continue;
    yield text;
    text = "";
  }
  if (text !== "") yield text;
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
