import { andThen } from "../../data/awaitable.ts";
import { builtin } from "../../runtime/builtin.ts";
import { previousStatus } from "./exitnum.ts";

export const catchBuiltin = builtin({
  name: "catch",
  aliases: ["!catch"],
  summary: "Run a block if the command before failed",
  usage: "catch { CODE }",
  description: "It passes that command's status on. `!catch` runs its block if it succeeded.",
  examples: [{ code: "try { false -s }; catch { out caught }", stdout: "caught\n", status: 1 }],
  input: "any",
  safe: true,
  run(call) {
    const block = call.block(0);
    return andThen(
      previousStatus(call, call.stdout),
      (status) =>
        (status === 0) === call.negated ? andThen(block.run(call.frame), () => status) : status,
    );
  },
});
