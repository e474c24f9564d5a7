import type { Codec } from "../codec.ts";
import { delimitedCodec } from "../csv/codec.ts";

/** Comma-separated values, or another separator that is set or detected. */
export const csv: Codec = delimitedCodec("csv");
