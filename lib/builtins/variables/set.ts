import { builtin } from "../../runtime/builtin.ts";
import { defineIn } from "./definition.ts";

export const set = builtin({
  name: "set",
  aliases: ["!set"],
  summary: "Set a local variable",
  usage: ["set [TYPE] NAME=VALUE", "<stdin> -> set [TYPE] NAME", "!set NAME"],
  description: "A piped value keeps its type and loses its final newline. `!set` removes it.",
  examples: [
    { code: "set int n=41; out ($n + 1)", stdout: "42\n" },
    { code: "%[ash elm] -> set trees; out $trees.1", stdout: "elm\n" },
  ],
  input: "any",
  takesNames: true,
  run: (call) => defineIn(call.frame.scope.variables, call),
});
