import { builtin } from "../../runtime/builtin.ts";
import { sliceCharacters } from "./characters.ts";
import { reshapeElements } from "./stages/edit.ts";
import type { ListStream } from "./stages/stage.ts";

export const right = builtin({
  name: "right",
  aliases: ["list.right"],
  summary: "Keep the last characters of every element of a list",
  usage: "<stdin> -> right COUNT",
  description: "A negative count drops that many from the start instead.",
  examples: [
    { code: "out Monday -> right 3", stdout: "day\n" },
    { code: "out Monday -> right -1", stdout: "onday\n" },
  ],
  input: "any",
  output: "same",
  safe: true,
  opensNoFiles: true,
  transform(call): Promise<ListStream> {
    const count = call.integer(0, "the count");
    return reshapeElements(call, (text) => count === 0 ? "" : sliceCharacters(text, -count));
  },
});
