import type { Awaitable } from "../../data/awaitable.ts";
import type { Block } from "../../runtime/block.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { type Evaluate, withFrame } from "../../runtime/compile/site.ts";
import type { Frame } from "../../runtime/frame.ts";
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
  prepare,
  run(call) {
    if (!call.isMethod) return prepare(call)(call.frame);
    const choose = chooser(call, 0);
    return withFrame(pipedTruth(call), choose, call.frame);
  },
});

function prepare(call: Call): Evaluate<number> {
  const condition = call.block(0);
  const choose = chooser(call, 1);
  return (frame) => {
    const holds = condition.test(frame);
    return typeof holds === "boolean" ? choose(holds, frame) : withFrame(holds, choose, frame);
  };
}

/** Reads the branches, which start at the parameter `first`. */
function chooser(call: Call, first: number): (holds: boolean, frame: Frame) => Awaitable<number> {
  let at = first;
  const skip = (keyword: string): boolean => call.params[at] === keyword && ++at > 0;
  const isElseOnly = !skip("then") && call.params[at] === "else";
  const then: Block | undefined = isElseOnly ? undefined : call.block(at++);
  const otherwise = skip("else") || at < call.params.length ? call.block(at++) : undefined;
  call.atMost(at);
  const [whenTrue, whenFalse] = call.negated ? [otherwise, then] : [then, otherwise];
  return (holds, frame) => {
    const branch = holds ? whenTrue : whenFalse;
    return branch === undefined ? 0 : runBranch(branch, frame);
  };
}
