import { builtin } from "../../runtime/builtin.ts";
import { defineIn } from "./definition.ts";

export const global = builtin({
  name: "global",
  aliases: ["!global"],
  summary: "Set a variable that every function sees",
  usage: ["global [TYPE] NAME=VALUE", "<stdin> -> global [TYPE] NAME", "!global NAME"],
  examples: [{ code: "global mode=dry; function f { out $mode }; f", stdout: "dry\n" }],
  input: "any",
  takesNames: true,
  run: (call) => defineIn(call.shell.globals, call),
});
