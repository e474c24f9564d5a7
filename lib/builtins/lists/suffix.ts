import { builtin } from "../../runtime/builtin.ts";
import { reshapeElements } from "./stages/edit.ts";
import type { ListStream } from "./stages/stage.ts";

export const suffix = builtin({
  name: "suffix",
  aliases: ["list.suffix"],
  summary: "Put text after every element of a list",
  usage: "<stdin> -> suffix TEXT...",
  examples: [{ code: "a [1..2] -> suffix .txt", stdout: "1.txt\n2.txt\n" }],
  input: "any",
  output: "same",
  safe: true,
  opensNoFiles: true,
  transform(call): Promise<ListStream> {
    const added = call.params.join(" ");
    return reshapeElements(call, (text) => text + added);
  },
});
