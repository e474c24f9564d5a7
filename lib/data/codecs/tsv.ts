import type { Codec } from "../codec.ts";
import { delimitedCodec } from "../csv/codec.ts";

/** Tab-separated values, with or without quoting. */
export const tsv: Codec = delimitedCodec("tsv");
