import type { Codec } from "../codec.ts";
import { elementsOf } from "../streaming/elements.ts";
import { toText } from "../coerce.ts";

/** A list on one line, with tabs between its items. */
export const columns: Codec = {
  name: "columns",
  decode: (text) => text.split(/[\t\r\n]+/).filter((item) => item !== ""),
  encode: (value) => elementsOf(value).map(toText).join("\t"),
};
