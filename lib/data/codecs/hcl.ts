import type { Codec } from "../codec.ts";
import { parseHcl } from "../hcl/read.ts";
import { parseJson } from "../json/parse.ts";
import { json } from "./json.ts";

/** HashiCorp's configuration language. JSON is valid HCL, and is what gets written. */
export const hcl: Codec = {
  name: "hcl",
  decode: (text, { origin }) =>
    /^\s*[[{]/.test(text) ? parseJson(text, origin) : parseHcl(text, origin),
  encode: json.encode,
  writeElements: json.writeElements,
};
