import { builtin } from "../../runtime/builtin.ts";
import { listStream, wholeList } from "./stages/stage.ts";

export const mtac = builtin({
  name: "mtac",
  aliases: ["list.reverse"],
  summary: "Reverse a list",
  usage: "<stdin> -> mtac",
  examples: [{ code: "a [1..3] -> mtac", stdout: "3\n2\n1\n" }],
  input: "any",
  output: "same",
  safe: true,
  opensNoFiles: true,
  transform: (call) => listStream(call, () => wholeList((elements) => elements.reverse())),
});
