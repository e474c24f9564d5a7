import { toText } from "../../data/coerce.ts";
import { builtin } from "../../runtime/builtin.ts";
import { objectParameter } from "../object_parameter.ts";

export const method = builtin({
  name: "method",
  summary: "Declare the data types that a command takes and gives",
  usage: "method define NAME %{ Stdin: TYPE, Stdout: TYPE }",
  description: "Completion after `->` goes by them. `@Any` stands for every type.",
  examples: [{
    code: "method define jq %{Stdin: json, Stdout: json}; runtime --methods -> [[/in/json/-1]]",
    stdout: "jq",
  }],
  run(call) {
    if (call.params[0] !== "define") throw call.usageError("`method` can only `define`", 0);
    const name = call.required(1, "a command's name");
    const { Stdin, Stdout } = objectParameter(call, 2, "the data types");
    call.shell.commands.methods.set(name, {
      stdin: toText(Stdin ?? "") || undefined,
      stdout: toText(Stdout ?? "") || undefined,
    });
  },
});
