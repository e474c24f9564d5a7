import type { Codec } from "../codec.ts";
import { toScalar, toText } from "../coerce.ts";

function scalar(name: string): Codec {
  return {
    name,
    decode: (text) => toScalar(text, name)!,
    encode: (value) => toText(toScalar(value, name)!),
  };
}

export const int: Codec = scalar("int");
export const num: Codec = scalar("num");
export const float: Codec = scalar("float");
export const bool: Codec = scalar("bool");
export const nothing: Codec = scalar("null");
