import type { Codec, Writer } from "../codec.ts";
import type { Value } from "../value.ts";
import { parseYaml } from "../yaml/read.ts";
import { stringifyYaml, YamlWriter } from "../yaml/write.ts";

export const yaml: Codec = {
  name: "yaml",
  decode: (text, context) => parseYaml(text, context.origin),
  encode: (value) => stringifyYaml(value),
  writeElements(): Writer<Value> {
    let isEmpty = true;
    return {
      push(items: readonly Value[]): string {
        if (items.length === 0) return "";
        isEmpty = false;
        return new YamlWriter().entries(items, 0) + "\n";
      },
      end: () => isEmpty ? "[]\n" : "",
    };
  },
};
