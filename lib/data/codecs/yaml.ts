import type { Codec, Writer } from "../codec.ts";
import type { Value } from "../value.ts";
import { parseYaml } from "../yaml/read.ts";
import { isDocuments, stringifyYaml, YamlWriter } from "../yaml/write.ts";

/** A file of several documents is a list of them. A path that starts with a key means the first. */
export const yaml: Codec = {
  name: "yaml",
  decode: (text, context) => parseYaml(text, context.origin),
  encode: (value) => stringifyYaml(value),
  completePath(document, keys): readonly string[] {
    const startsWithKey = keys.length > 0 && !/^-?\d+$/.test(keys[0]);
    return startsWithKey && isDocuments(document) ? ["0", ...keys] : keys;
  },
  writeElements(): Writer<Value> {
    let isEmpty = true;
    return {
      push(items: readonly Value[]): string {
        if (items.length === 0) return "";
        isEmpty = false;
        // A list of letters reads better bare, and few parsers take `y` and `n` for booleans.
        return new YamlWriter().entries(items, 0).replace(/^- "([yn])"$/gim, "- $1") + "\n";
      },
      end: () => isEmpty ? "[]\n" : "",
    };
  },
};
