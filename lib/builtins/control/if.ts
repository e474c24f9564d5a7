import type { Awaitable } from "../../data/awaitable.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { runBranch } from "./branch.ts";
import { pipedTruth } from "./piped_truth.ts";

export const ifBuiltin = builtin({
  name: "if",
  aliases: ["!if"],
  summary: "Run one block or another, by a condition",
  usage: [
    "if { CONDITION } [then] { CODE } [[else] { CODE }]",
    "<stdin> -> if [then] { CODE } [[else] { CODE }]",
  ],
  description: "A condition holds if it succeeds and prints something other than nothing, 0, " +
    "false, null, no, off, fail, failed or disabled. `!if` turns it round.",
  examples: [
    { code: "if { 2 > 1 } then { out yes } else { out no }", stdout: "yes\n" },
    { code: "out off -> !if { out disabled }", stdout: "disabled\n" },
  ],
  input: "any",
  safe: true,
  opensNoFiles: true,
  run(call) {
    const first = call.isMethod ? 0 : 1;
    const whenTrue = call.params[first] === "then" ? first + 1 : first;
    const isElseOnly = call.params[whenTrue] === "else";
    const next = isElseOnly ? whenTrue : whenTrue + 1;
    const whenFalse = call.params[next] === "else" ? next + 1 : next;
    call.required(isElseOnly || whenFalse > next ? whenFalse : whenTrue, "a block to run");
    call.atMost(whenFalse + 1);
    const holds = call.isMethod ? pipedTruth(call) : call.block(0).test(call.frame);
    const thenAt = isElseOnly ? call.params.length : whenTrue;
    if (typeof holds === "boolean") return take(call, holds !== call.negated ? thenAt : whenFalse);
    return holds.then((holds) => take(call, holds !== call.negated ? thenAt : whenFalse));
  },
});

function take(call: Call, index: number): Awaitable<number> {
  return index < call.params.length ? runBranch(call.block(index), call.frame) : 0;
}
