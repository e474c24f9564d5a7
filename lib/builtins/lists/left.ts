import { builtin } from "../../runtime/builtin.ts";
import { sliceCharacters } from "./characters.ts";
import { reshapeElements } from "./stages/edit.ts";
import type { ListStream } from "./stages/stage.ts";

export const left = builtin({
  name: "left",
  aliases: ["list.left"],
  summary: "Keep the first characters of every element of a list",
  usage: "<stdin> -> left COUNT",
  description: "A negative count drops that many from the end instead.",
  examples: [
    { code: "out Monday -> left 2", stdout: "Mo\n" },
    { code: "out Monday -> left -3", stdout: "Mon\n" },
  ],
  input: "any",
  output: "same",
  safe: true,
  opensNoFiles: true,
  transform(call): Promise<ListStream> {
    const count = call.integer(0, "the count");
    return reshapeElements(call, (text) => sliceCharacters(text, 0, count));
  },
});
