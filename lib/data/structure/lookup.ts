/** Finding what a user asks for with `[ ]` and `[[ ]]`, which forgive the case of a key. */
import { ShellError } from "../../diagnostics/error.ts";
import type { Codec } from "../codec.ts";
import { describe } from "../coerce.ts";
import { childOf, listIndex, missingKey } from "./key_path.ts";
import { inheritSpellings, pickElements, Spellings } from "./spellings.ts";
import { isList, isMap, sortedKeys, type Value } from "../value.ts";

/** A value with the keys that lead to it, as the document spells them. */
export interface Found {
  readonly value: Value;
  readonly keys: readonly string[];
  /** How the document writes the value, if that is not how it would be written afresh. */
  readonly text?: string;
}

/** Splits a path at its first character: `/a/b` and `.a.b` are the same, and `/` is the top. */
export function splitKeys(path: string): string[] {
  if (path === "") throw new ShellError("the path is empty", { hint: "write one such as `/a/b`" });
  const separator = String.fromCodePoint(path.codePointAt(0)!);
  const keys = path.slice(separator.length).split(separator);
  return keys.at(-1) === "" ? keys.slice(0, -1) : keys;
}

/** Follows a path from the top of a document. A missing key gives its error, and does not throw. */
export function lookUp(codec: Codec, document: Value, path: readonly string[]): Found | ShellError {
  const keys: string[] = [];
  const spellings = new Spellings(codec.name);
  let value = document;
  let text: string | undefined;
  for (const asked of codec.completePath?.(document, path) ?? path) {
    const key = ownKey(value, asked);
    const child = childOf(value, key);
    if (child === undefined) {
      const { message, hint } = missingKey(value, asked);
      return new ShellError(keys.length === 0 ? message : `${message} at /${keys.join("/")}`, {
        hint,
      });
    }
    keys.push(key);
    text = spellings.textOf(value as object, isList(value) ? listIndex(value, key)! : key, child);
    value = child;
  }
  return { value, keys, text };
}

/** A copy of a list or map without some keys. A list must have them; a map need not. */
export function without(value: Value, keys: readonly string[]): Value {
  if (isList(value)) {
    const missing = keys.find((key) => listIndex(value, key) === undefined);
    if (missing !== undefined) throw missingKey(value, missing);
    const dropped = new Set(keys.map((key) => listIndex(value, key)));
    return pickElements(value, [...value.keys()].filter((at) => !dropped.has(at)));
  }
  if (!isMap(value)) throw new ShellError(`cannot leave keys out of ${describe(value)}`);
  const dropped = new Set(keys.map((key) => ownKey(value, key)));
  const kept = Object.fromEntries(Object.entries(value).filter(([key]) => !dropped.has(key)));
  inheritSpellings(value, kept);
  return kept;
}

/** The key of a map that is `key`, or else that differs from it only in case. */
function ownKey(value: Value, key: string): string {
  if (!isMap(value) || Object.hasOwn(value, key)) return key;
  const lower = key.toLowerCase();
  return sortedKeys(value).find((own) => own.toLowerCase() === lower) ?? key;
}
