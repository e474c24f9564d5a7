import { builtin } from "../../runtime/builtin.ts";
import { LIST_FILTER, listStream, wholeList } from "./stages/stage.ts";

export const mtac = builtin({
  ...LIST_FILTER,
  name: "mtac",
  aliases: ["list.reverse"],
  summary: "Reverse a list",
  usage: "<stdin> -> mtac",
  examples: [{ code: "a [1..3] -> mtac", stdout: "3\n2\n1\n" }],
  transform: (call) => listStream(call, (format) => wholeList(format, (held) => held.reverse())),
});
