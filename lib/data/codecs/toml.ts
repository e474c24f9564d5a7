import type { Codec } from "../codec.ts";
import { parseToml } from "../toml/read.ts";
import { stringifyToml } from "../toml/write.ts";
import { isMap } from "../value.ts";

export const toml: Codec = {
  name: "toml",
  decode: (text, context) => parseToml(text, context.origin),
  encode: (value) => stringifyToml(value),
  documentFor: (part) => isMap(part) ? part : undefined,
};
