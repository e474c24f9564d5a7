import { builtin } from "../../runtime/builtin.ts";
import { reshapeElements } from "./stages/edit.ts";
import type { ListStream } from "./stages/stage.ts";

export const prefix = builtin({
  name: "prefix",
  aliases: ["list.prefix"],
  summary: "Put text before every element of a list",
  usage: "<stdin> -> prefix TEXT...",
  examples: [{ code: "a [1..2] -> prefix v", stdout: "v1\nv2\n" }],
  input: "any",
  output: "same",
  safe: true,
  opensNoFiles: true,
  transform(call): Promise<ListStream> {
    const added = call.params.join(" ");
    return reshapeElements(call, (text) => added + text);
  },
});
