/**
 * `JSON.parse`, less a fault of V8 (seen in 14.5 and 15.0). It can take a key with an escape for one
 * that it met before in the same place: after `{"\\": 1}`, `{"\n": 1}` has the key `\` too. The
 * wrong key always holds a backslash, so only then is the text read again, the slow way.
 */
import { isList, isMap, setKey, type Value } from "../value.ts";
import { type JsonKey, JsonScanner } from "./scanner.ts";

/** The last escape of a key, and the rest of it. */
const ESCAPED_KEY = /\\.[^"\\]*"\s*:/;

export function parseNatively(text: string): Value {
  const value: Value = JSON.parse(text);
  const isSuspect = text.includes("\\") && ESCAPED_KEY.test(text) && hasBackslashInKey(value);
  return isSuspect ? build(text) : value;
}

function hasBackslashInKey(value: Value): boolean {
  if (isList(value)) return value.some(hasBackslashInKey);
  return isMap(value) &&
    Object.keys(value).some((key) => key.includes("\\") || hasBackslashInKey(value[key]));
}

function build(text: string): Value {
  const top: Value[] = [];
  const open: { key: JsonKey; value: Value }[] = [{ key: 0, value: top }];
  const visitor = {
    visit(key: JsonKey, first: string): "enter" | "capture" {
      open.push({ key, value: first === "[" ? [] : {} });
      return first === "[" || first === "{" ? "enter" : "capture";
    },
    leave(scalar: string | undefined): void {
      const { key, value } = open.pop()!;
      const parent = open.at(-1)!.value as Record<string, Value>;
      setKey(parent, String(key), scalar === undefined ? value : JSON.parse(scalar));
    },
  };
  new JsonScanner({ visitor }).end(text);
  return top[0];
}
