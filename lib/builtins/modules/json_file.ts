import { decodeInput } from "../../data/encoding.ts";
import { parseJson } from "../../data/json/parse.ts";
import { getKey, isList, isMap, type Value } from "../../data/value.ts";
import { fileError } from "../../host/errors.ts";

/** Reads a file of text, or gives undefined if there is none. */
export function readTextFile(path: string): string | undefined {
  try {
    return decodeInput(Deno.readFileSync(path));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw fileError("read", path, error);
  }
}

export function readJsonFile(path: string): Value | undefined {
  const text = readTextFile(path);
  return text === undefined ? undefined : parseJson(text, path);
}

/** What stands under a key, if the value is a map. */
export function field(value: Value | undefined, key: string): Value | undefined {
  return isMap(value) ? getKey(value, key) : undefined;
}

export function textField(value: Value | undefined, key: string): string | undefined {
  const text = field(value, key);
  return typeof text === "string" ? text : undefined;
}

/** The strings of a list. */
export function textsOf(value: Value | undefined): string[] {
  return isList(value) ? value.filter((item) => typeof item === "string") : [];
}
