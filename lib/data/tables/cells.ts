import type { Row } from "../codec.ts";
import { toText } from "../coerce.ts";
import {
  compareText,
  getKey,
  isList,
  isMap,
  sortedKeys,
  type Value,
  type ValueMap,
} from "../value.ts";

/** An element of a list as one row. */
export function rowOf(element: Value): Row {
  return isList(element) ? element.map(toText) : [toText(element)];
}

/** Every key that any of the maps has, in order. */
export function headingsOf(maps: readonly ValueMap[]): string[] {
  const keys = new Set<string>();
  for (const map of maps) for (const key of Object.keys(map)) keys.add(key);
  return [...keys].sort(compareText);
}

/** The cells of a map under the given headings. */
export function rowUnder(headings: Row, map: ValueMap): Row {
  return headings.map((key) => toText(getKey(map, key) ?? null));
}

/** A value as a table. A list of maps has their keys as headings; a map has a row for each key. */
export function tableOf(value: Value): Row[] {
  if (isMap(value)) return sortedKeys(value).map((key) => [key, toText(value[key])]);
  if (!isList(value)) return [[toText(value)]];
  if (value.length === 0 || !value.every(isMap)) return value.map(rowOf);
  const headings = headingsOf(value);
  return [headings, ...value.map((map) => rowUnder(headings, map))];
}

/** As {@link tableOf}, for a format that always has headings: there a map is one record. */
export function headedTableOf(value: Value): Row[] {
  return tableOf(isMap(value) ? [value] : value);
}

/**
 * Names that can serve as keys: an empty heading becomes `column_3` and a repeated one `name_2`.
 * Two names are the same when `fold` makes them so.
 */
export function distinctNames(headings: Row, fold = (name: string): string => name): string[] {
  const given = new Set(headings.map(fold));
  const counts = new Map<string, number>();
  return headings.map((heading, index) => {
    const base = heading || `column_${index + 1}`;
    let count = counts.get(fold(base)) ?? 0;
    let name: string;
    do name = ++count === 1 ? base : `${base}_${count}`; while (
      name !== heading && given.has(fold(name))
    );
    counts.set(fold(base), count);
    given.add(fold(name));
    return name;
  });
}
