import { builtin } from "../../runtime/builtin.ts";
import { discard } from "../../streams/io.ts";
import { copyBytes } from "../../streams/read.ts";

export const devnull = builtin({
  name: "null",
  summary: "Read the input and throw it away",
  usage: "<stdin> -> null",
  examples: [{ code: "out unwanted -> null", stdout: "" }],
  input: "any",
  output: "null",
  safe: true,
  run(call) {
    call.stdout.setType("null");
    if (call.isMethod) return copyBytes(call.stdin, discard);
  },
});
