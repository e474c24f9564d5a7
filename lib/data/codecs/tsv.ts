import type { Codec } from "../codec.ts";
import { delimitedCodec } from "../tables/delimited.ts";

/** Tab-separated values, with or without quoting. */
export const tsv: Codec = delimitedCodec("tsv");
