import type { Codec, CodecContext } from "../codec.ts";
import { elementReader } from "../streaming/elements.ts";
import { parseJson } from "../json/parse.ts";
import { stringifyJson } from "../json/stringify.ts";
import { allowsComments, blankComments } from "../json/comments.ts";
import { JsonListReader, jsonListWriter } from "../json/lists.ts";
import type { Value } from "../value.ts";

const whole: Codec = {
  name: "json",
  decode: (text: string, context: CodecContext): Value =>
    parseJson(allowsComments(context) ? blankComments(text) : text, context.origin),
  encode: (value, context) => stringifyJson(value, context.pretty),
};

export const json: Codec = {
  ...whole,
  readElements: (context) =>
    allowsComments(context) ? elementReader(whole, context) : new JsonListReader(context.origin),
  readList: (start, context) => /^\s*\[/.test(start) ? json.readElements!(context) : undefined,
  writeElements: (context) => jsonListWriter(context.pretty),
};
