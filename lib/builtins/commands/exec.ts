import { builtin } from "../../runtime/builtin.ts";
import { programTarget } from "../../runtime/target.ts";

export const exec = builtin({
  name: "exec",
  aliases: ["command", "exec.file"],
  summary: "Run a program, even if a function or builtin has its name",
  usage: "exec PROGRAM PARAMETER...",
  description: "It is also the way to run a program whose name is in a variable.",
  examples: [{ code: "tool = 'echo'; exec $tool hello", stdout: "hello\n" }],
  input: "any",
  run: (call) => call.forward(programTarget(call.required(0, "a program's name")), 1),
});
