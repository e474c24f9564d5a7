import type { Codec } from "../codec.ts";
import { toText } from "../coerce.ts";
import { lineWriter, readAll } from "../streaming/elements.ts";
import { checkLines } from "../limits.ts";
import { LineReader } from "../streaming/line_reader.ts";
import { isList, isMap, sortedKeys, type Value } from "../value.ts";

/** Plain text, which is a list of its lines. */
export const str: Codec = {
  name: "str",
  lineBased: true,
  decode(text, { origin }): Value {
    checkLines(text, origin);
    return readAll(new LineReader(), text);
  },
  encode(value: Value): string {
    if (isList(value)) return lineWriter(toText).push(value);
    if (!isMap(value)) return typeof value === "string" ? value : `${toText(value)}\n`;
    return sortedKeys(value).map((key) => `${key}: ${toText(value[key])}\n`).join("");
  },
  readElements: () => new LineReader(),
  readList: () => new LineReader(),
  writeElements: () => lineWriter(toText),
};
