import type { Codec } from "../codec.ts";
import { toScalar, toText } from "../coerce.ts";
import { isList } from "../value.ts";

/** One line of text is a list of one, and converts as that line. */
function scalar(name: string): Codec {
  return {
    name,
    decode: (text) => toScalar(text, name)!,
    encode: (value) =>
      toText(toScalar(isList(value) && value.length === 1 ? value[0] : value, name)!),
  };
}

export const int: Codec = scalar("int");
export const num: Codec = scalar("num");
export const float: Codec = scalar("float");
export const bool: Codec = scalar("bool");
export const nothing: Codec = scalar("null");
