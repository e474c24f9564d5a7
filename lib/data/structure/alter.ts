/** The ways that `alter` changes the value at a path. */
import { ShellError } from "../../diagnostics/error.ts";
import type { Codec } from "../codec.ts";
import { toKindOf } from "../coerce.ts";
import { parseJson } from "../json/parse.ts";
import { merge } from "./merge.ts";
import { parseNumber } from "../number.ts";
import { updatePath } from "./key_path.ts";
import { inheritSpellings } from "./spellings.ts";
import { ExactNumber, isList, isMap, type Value } from "../value.ts";

export type Alteration = "set" | "merge" | "sum";

/** A copy of a document with `text`, which is JSON or else a string, put at a path. */
export function alterDocument(
  codec: Codec,
  document: Value,
  keys: readonly string[],
  text: string,
  alteration: Alteration,
): Value {
  const path = codec.completePath?.(document, keys) ?? keys;
  const altered = updatePath(document, path, (old) => newValue(old, text, alteration));
  inheritSpellings(document, altered);
  return altered;
}

function newValue(old: Value | undefined, text: string, alteration: Alteration): Value {
  const value = readLoosely(text);
  if (typeof old === "string") return typeof value === "string" ? value : text;
  if (alteration === "set") return toKindOf(value, old);
  if (isList(old)) return old.concat(isList(value) ? value : [value]);
  if (isMap(old) && !isMap(value)) {
    throw new ShellError("only a map can be merged into a map", {
      hint: 'write one as `{"key": 1}`',
    });
  }
  return merge(old, toKindOf(value, old), alteration === "sum" ? add : undefined);
}

function readLoosely(text: string): Value {
  try {
    return parseJson(text);
  } catch (error) {
    if (error instanceof ShellError) return text;
    throw error;
  }
}

function add(old: Value | undefined, value: Value): Value {
  if (!isNumber(old) || !isNumber(value)) return value;
  const [a, b] = [String(old), String(value)];
  const areWhole = /^-?\d{1,1000}$/.test(a) && /^-?\d{1,1000}$/.test(b);
  return areWhole ? parseNumber(String(BigInt(a) + BigInt(b)))! : Number(a) + Number(b);
}

function isNumber(value: Value | undefined): boolean {
  return typeof value === "number" || value instanceof ExactNumber;
}
