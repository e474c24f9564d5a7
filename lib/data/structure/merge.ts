import { checkListLength } from "../growth.ts";
import { getKey, isList, isMap, setKey, type Value } from "../value.ts";

/** Merges deeply: lists are joined, maps are merged key by key, and otherwise `addition` wins. */
export function merge(
  base: Value | undefined,
  addition: Value,
  mergeScalars: (base: Value | undefined, addition: Value) => Value = (_, addition) => addition,
): Value {
  if (isList(base) && isList(addition)) {
    checkListLength(base.length + addition.length);
    return base.concat(addition);
  }
  if (!isMap(base) || !isMap(addition)) return mergeScalars(base, addition);
  const merged = { ...base };
  for (const key of Object.keys(addition)) {
    setKey(merged, key, merge(getKey(base, key), addition[key], mergeScalars));
  }
  return merged;
}
