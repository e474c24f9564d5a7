/** What has to be done to a document's text to turn one value into another. */
import { childOf } from "../structure/key_path.ts";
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
  /** Ways to make the changes to a document whose new value is `root`, the best first. */
  attempts(text: string, changes: readonly Change[], root: Value): Iterable<Splice[]>;
  /** Whether a change in one place of this document may rightly show in others. */
  sharesValues?(text: string): boolean;
}

/** The smallest changes that need nothing removed. Those deeper inside come first. */
export function changesBetween(
  old: Value,
  value: Value,
  spellings?: Spellings,
  keys: readonly string[] = [],
): Change[] {
  if (isSameScalar(old, value)) return [];
  if (!isList(old) && !isMap(old) || !keepsEveryKey(old, value)) return [{ keys, value }];
  const inner = Object.keys(old).flatMap((key): Change[] => {
    const [before, after] = [childOf(old, key)!, childOf(value, key)!];
    const spelling = spellings?.recall(value, key);
    const isRespelt = spelling !== spellings?.recall(old, key) &&
      textIfStill(spelling, after) !== undefined;
    if (isList(after) || isMap(after)) {
      return changesBetween(before, after, spellings, [...keys, key]);
    }
    const isChanged = isRespelt || !isSameScalar(before, after);
    return isChanged ? [{ keys: [...keys, key], value: after, spelling }] : [];
  });
  const added = isList(value)
    ? value.slice((old as Value[]).length)
    : pickKeys(value, Object.keys(value).filter((key) => !Object.hasOwn(old, key)));
  return Object.keys(added).length === 0 ? inner : [...inner, { keys, value, added }];
}

function isSameScalar(a: Value, b: Value): boolean {
  return Object.is(a, b) ||
    (a instanceof ExactNumber && b instanceof ExactNumber && a.text === b.text);
}

function keepsEveryKey(old: Value, value: Value): value is readonly Value[] | ValueMap {
  if (isList(old)) return isList(value) && old.length <= value.length;
  return isMap(old) && isMap(value) && Object.keys(old).every((key) => Object.hasOwn(value, key));
}

/** Some entries of a map, with their spellings. */
export function pickKeys(map: ValueMap, keys: readonly string[]): ValueMap {
  const picked = Object.fromEntries(keys.map((key) => [key, map[key]]));
  inheritSpellings(map, picked);
  return picked;
}
