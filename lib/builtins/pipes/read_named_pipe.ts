import { builtin } from "../../runtime/builtin.ts";
import { namedOutput } from "../../runtime/compile/redirect.ts";
import { copyTyped } from "../../streams/read.ts";
import { interruptible } from "../../streams/views.ts";

export const readNamedPipe = builtin({
  name: "read-named-pipe",
  summary: "Read a named pipe or the block's stdin, or write the input to a named pipe",
  usage: ["<NAME> -> COMMAND", "<stdin> -> COMMAND", "COMMAND -> <NAME>"],
  examples: [{ code: "function second { <stdin> -> [1] }; %[a b] -> second", stdout: "b" }],
  input: "any",
  opensNoFiles: true,
  run(call) {
    const name = call.required(0, "a pipe's name");
    if (name === "stdin" || name === "in") return copyTyped(call.frame.stdin, call.stdout);
    if (call.isMethod) return copyTyped(call.stdin, namedOutput(name, call.frame));
    if (name === "null") return;
    return copyTyped(interruptible(call.shell.pipes.input(name), () => call.signal), call.stdout);
  },
});
