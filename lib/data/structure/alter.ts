/** The ways that `alter` changes the value at a path. */
import { ShellError } from "../../diagnostics/error.ts";
import type { Codec } from "../codec.ts";
import { asNumber, toKindOf } from "../coerce.ts";
import { parseJson } from "../json/parse.ts";
import { merge } from "./merge.ts";
import { parseNumber } from "../number.ts";
import { getPath, listIndex, updatePath } from "./key_path.ts";
import { inheritSpellings, Spellings } from "./spellings.ts";
import { ExactNumber, isList, isMap, type Value } from "../value.ts";

export type Alteration = "set" | "merge" | "sum";

/** Types that hold nothing but text, so that a number or a boolean in them is only a guess. */
const UNTYPED: ReadonlySet<string> = new Set(["xml", "qs"]);

/** A copy of a document with `text`, which is JSON or else a string, put at a path. */
export function alterDocument(
  codec: Codec,
  document: Value,
  keys: readonly string[],
  text: string,
  alteration: Alteration,
): Value {
  const path = codec.completePath?.(document, keys) ?? keys;
  const value = readLoosely(text);
  const asText = typeof value === "string" ? value : text;
  const isUntyped = UNTYPED.has(codec.name) && alteration === "set" && isScalar(value);
  // Quotes say that a string is meant, as when the version after `1.9` is `"1.9.1"`.
  const isQuotedText = asText !== text && asNumber(value) === undefined;
  const altered = updatePath(document, path, (old) => {
    const isText = typeof old === "string" || isUntyped || (isQuotedText && isNumber(old));
    return isText ? asText : combine(old, value, alteration);
  });
  inheritSpellings(document, altered);
  if (path.length > 0 && /^-?(?:0|[1-9]\d*)\.\d+$/.test(asText)) {
    keepDecimal(new Spellings(codec.name), altered, path, asText);
  }
  return altered;
}

/** Notes that a number was given as `3.10` or `2.0`, for the writers that can tell. */
function keepDecimal(
  spellings: Spellings,
  root: Value,
  path: readonly string[],
  text: string,
): void {
  const parent = getPath(root, path.slice(0, -1));
  const key = isList(parent) ? listIndex(parent, path.at(-1)!)! : path.at(-1)!;
  const number = Number(text);
  if (getPath(root, path) === number) spellings.respell(parent as object, key, number, text);
}

function combine(old: Value | undefined, value: Value, alteration: Alteration): Value {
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

function isScalar(value: Value): boolean {
  return value !== null && !isList(value) && !isMap(value);
}

function isNumber(value: Value | undefined): boolean {
  return typeof value === "number" || value instanceof ExactNumber;
}
