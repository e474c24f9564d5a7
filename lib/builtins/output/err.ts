import { andThen } from "../../data/awaitable.ts";
import { builtin } from "../../runtime/builtin.ts";
import { messageOf } from "./message.ts";

export const err = builtin({
  name: "err",
  summary: "Print the parameters to stderr, and fail",
  usage: "err TEXT...",
  examples: [{ code: "err <!out> no space left", stdout: "no space left\n", status: 1 }],
  safe: true,
  opensNoFiles: true,
  run(call) {
    const message = messageOf(call);
    const shown = call.frame.usesColour(call.stderr) ? `\x1b[31m${message}\x1b[0m` : message;
    call.stderr.setType("str");
    return andThen(call.stderr.write(`${shown}\n`), () => 1);
  },
});
