import { positionAt } from "../../diagnostics/source.ts";
import type { Codec, CodecContext } from "../codec.ts";
import { toText } from "../coerce.ts";
import { percentEscaped } from "../encoding/escapes.ts";
import { wholeReader } from "../streaming/elements.ts";
import { type Capacity, checkCapacity } from "../limits.ts";
import { malformed } from "../malformed.ts";
import { parseNumber } from "../number.ts";
import { decodeText, trimFinalNewline } from "../text.ts";
import { getKey, isList, isMap, setKey, sortedKeys, type Value } from "../value.ts";

const QUERY_CAPACITY: Capacity = { characters: 20_000_000, values: 1_000_000, marks: /&/ };

/** A URL's query string. A key that is repeated holds a list. */
export const qs: Codec = {
  name: "qs",
  decode(text: string, context: CodecContext): Value {
    const map: Record<string, Value> = {};
    for (const [key, value] of pairsOf(text, context)) {
      const earlier = getKey(map, key);
      if (Array.isArray(earlier)) earlier.push(value);
      else setKey(map, key, earlier === undefined ? numberOrText(value) : [toText(earlier), value]);
    }
    return map;
  },
  encode(value: Value): string {
    if (isList(value)) return value.map((item, at) => writePair(String(at), item)).join("&");
    if (!isMap(value)) return escape(toText(value));
    return sortedKeys(value).flatMap((key) =>
      (isList(value[key]) ? value[key] : [value[key]]).map((item) => writePair(key, item))
    ).join("&");
  },
  readElements: (context) =>
    wholeReader(context, (text) => pairsOf(text, context).map((pair) => pair.join("="))),
  documentFor: (part) => isMap(part) ? part : undefined,
};

/** A number is one only if it would be written back the same, so `007` and `1.50` are text. */
function numberOrText(text: string): Value {
  const number = /^-?\d+(?:\.\d+)?$/.test(text) ? parseNumber(text) : undefined;
  return number !== undefined && toText(number) === text ? number : text;
}

/** `URLSearchParams` would pass over a bad escape, and replace bytes that are not UTF-8. */
function pairsOf(text: string, { origin }: CodecContext): [string, string][] {
  checkCapacity(text, QUERY_CAPACITY, origin);
  const bad = text.search(/%(?![\da-f]{2})/i);
  if (bad !== -1) {
    const problem = "`%` must be followed by two hexadecimal digits";
    throw malformed("query string", problem, positionAt(text, bad), origin);
  }
  const pairs = trimFinalNewline(text).replace(/^\?/, "").split("&").filter((pair) => pair !== "");
  return pairs.map((pair) => {
    const [key] = pair.split("=", 1);
    return [unescape(key), unescape(pair.slice(key.length + 1))];
  });
}

function unescape(text: string): string {
  return text.replaceAll("+", " ").replace(
    /%[\da-f]{2}(?:%[\da-f]{2})*/gi,
    (run) => decodeText(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16))),
  );
}

function writePair(key: string, value: Value): string {
  return `${escape(key)}=${escape(toText(value))}`;
}

function escape(text: string): string {
  return text.replace(/[^\w.~ -]+/g, percentEscaped).replaceAll(" ", "+");
}
