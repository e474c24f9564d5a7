import type { Codec } from "../codec.ts";
import { toText } from "../coerce.ts";
import { checkSize, MAX_PATH_LENGTH } from "../limits.ts";
import { trimFinalNewline } from "../text.ts";
import { isList } from "../value.ts";

const SEPARATOR = Deno.build.os === "windows" ? ";" : ":";

/** A list of folders, as `$PATH` holds. */
export const paths: Codec = {
  name: "paths",
  decode(text): string[] {
    checkSize(text.length, MAX_PATH_LENGTH, "characters");
    return text === "" ? [] : trimFinalNewline(text).split(SEPARATOR);
  },
  encode: (value) => isList(value) ? value.map(toText).join(SEPARATOR) : toText(value),
};
