import { ShellError } from "../../diagnostics/error.ts";
import { dateRange } from "./dates.ts";
import { cycleRange, letterRange } from "./names.ts";
import { baseRange, decimalRange } from "./numbers.ts";
import type { Series } from "./series.ts";

/** What one pair of brackets lists, or a piece of plain text as a list of one. */
export type Slot = readonly Series[];

/** One of the comma-separated parts of a pattern: every way of filling its slots is an item. */
export type Template = readonly Slot[];

/** The longest bound of a range, in characters. */
const MAX_BOUND_LENGTH = 1000;

const RANGE_KINDS = [decimalRange, letterRange, cycleRange, dateRange, baseRange];

/** Parses a pattern such as `web[01..03].lan,db[a,b]`. */
export function parseRanges(pattern: string): Template[] {
  const templates: Slot[][] = [[]];
  let open: Series[] | undefined;
  let pieces = [""];
  const endItem = (): void => {
    if (open) open.push(seriesOf(pieces));
    else if (pieces[0] !== "") templates.at(-1)!.push([seriesOf(pieces)]);
    pieces = [""];
  };
  for (const { 0: token, index } of pattern.matchAll(/\\.|\.\.|./gs)) {
    if (token === ",") {
      endItem();
      if (!open) templates.push([]);
    } else if (token === "[" || token === "]") {
      if ((token === "[") !== (open === undefined)) throw strayBracket(token, index);
      endItem();
      if (open) templates.at(-1)!.push(open);
      open = open ? undefined : [];
    } else if (token === ".." && open) pieces.push("");
    else pieces[pieces.length - 1] += token[0] === "\\" ? token.at(-1) : token;
  }
  if (open) throw new ShellError("a `[` in the pattern is never closed");
  endItem();
  return templates;
}

function strayBracket(bracket: string, index: number): ShellError {
  return new ShellError(`unexpected \`${bracket}\` at character ${index + 1} of the pattern`, {
    hint: `write '\\${bracket}' for the bracket itself`,
  });
}

/** `pieces` is an item split at each `..`. */
function seriesOf(pieces: readonly string[]): Series {
  const [from, to] = pieces;
  if (pieces.length === 1) return { length: 1, at: () => from };
  if (pieces.some((bound) => bound.length > MAX_BOUND_LENGTH)) {
    throw new ShellError(`a range's bound is longer than ${MAX_BOUND_LENGTH} characters`);
  }
  for (const kind of pieces.length === 2 ? RANGE_KINDS : []) {
    const series = kind(from, to);
    if (series) return series;
  }
  throw new ShellError(`\`${pieces.join("..")}\` is not a range`, {
    hint: "ranges look like 1..9, a..z, 00..ffx16, mon..fri or 25-Dec-2020..01-Jan-2021",
  });
}
