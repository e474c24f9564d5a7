import { builtin } from "../../runtime/builtin.ts";
import { pipedTruth } from "./piped_truth.ts";

export const not = builtin({
  name: "!",
  aliases: ["not"],
  summary: "Print whether the input is false",
  usage: "<stdin> -> !",
  examples: [{ code: "out off -> !", stdout: "true\n" }],
  input: "any",
  output: "bool",
  safe: true,
  run: async (call) => call.print(`${!await pipedTruth(call)}\n`, "bool"),
});
