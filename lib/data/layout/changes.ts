/** What has to be done to a document's text to turn one value into another. */
import {
  inheritSpellings,
  type Spelling,
  type Spellings,
  textIfStill,
} from "../structure/spellings.ts";
import { ExactNumber, isList, isMap, type Value, type ValueMap } from "../value.ts";
import type { Splice } from "./splices.ts";

export interface Change {
  readonly keys: readonly string[];
  /** The new value at `keys`. */
  readonly value: Value;
  /** How that is to be spelt, or how the value before it was. */
  readonly spelling?: Spelling;
  /** If that is the old list or map with more in it, just what is new. */
  readonly added?: readonly Value[] | ValueMap;
}

/** What knows the syntax of one format. */
export interface Editor {
  /** Fails if a document is too large to edit, which holds it both as it was and as it becomes. */
  checkSize?(text: string, origin?: string): void;
  /** Ways to make the changes to a document whose new value is `root`, the best first. */
  attempts(text: string, changes: readonly Change[], root: Value): Iterable<Splice[]>;
  /** Whether a change in one place of this document may rightly show in others. */
  sharesValues?(text: string): boolean;
}

/** The smallest changes that need nothing removed. Those deeper inside come first. */
export function changesBetween(old: Value, value: Value, spellings?: Spellings): Change[] {
  const changes: Change[] = [];

  function compare(old: Value, value: Value, keys: readonly string[], spelling?: Spelling): void {
    if (!keepsEveryKey(old, value)) return void changes.push({ keys, value, spelling });
    const [before, after] = [old, value] as Record<string | number, Value>[];
    for (const key of isList(old) ? old.keys() : Object.keys(before)) {
      const spelling = spellings?.recall(after, key);
      const isRespelt = spelling !== spellings?.recall(before, key) &&
        textIfStill(spelling, after[key]) !== undefined;
      if (!isRespelt && isSame(before[key], after[key])) continue;
      compare(before[key], after[key], [...keys, String(key)], spelling);
    }
    const added = isList(value)
      ? value.slice((old as Value[]).length)
      : pickKeys(after, Object.keys(after).filter((key) => !Object.hasOwn(before, key)));
    if (Object.keys(added).length > 0) changes.push({ keys, value, added });
  }

  if (!isSame(old, value)) compare(old, value, []);
  return changes;
}

function isSame(a: Value, b: Value): boolean {
  return Object.is(a, b) ||
    (a instanceof ExactNumber && b instanceof ExactNumber && a.text === b.text);
}

function keepsEveryKey(old: Value, value: Value): boolean {
  if (isList(old)) return isList(value) && old.length <= value.length;
  return isMap(old) && isMap(value) && Object.keys(old).every((key) => Object.hasOwn(value, key));
}

/** Some entries of a map, with their spellings. */
export function pickKeys(map: ValueMap, keys: readonly string[]): ValueMap {
  const picked = Object.fromEntries(keys.map((key) => [key, map[key]]));
  inheritSpellings(map, picked);
  return picked;
}
