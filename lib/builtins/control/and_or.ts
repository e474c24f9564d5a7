import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";

export const and = builtin({
  name: "and",
  aliases: ["!and"],
  summary: "Succeed if every condition holds",
  usage: "and { CONDITION }...",
  description: "It stops at the first that does not. `!and` asks that none holds.",
  examples: [{ code: "if { and { 1 < 2 } { 2 < 3 } } then { out both }", stdout: "both\n" }],
  output: "bool",
  safe: true,
  run: (call) => answer(call, andThen(findsAny(call, call.negated, 0), (found) => !found)),
});

export const or = builtin({
  name: "or",
  aliases: ["!or"],
  summary: "Succeed if any condition holds",
  usage: "or { CONDITION }...",
  description: "It stops at the first that does. `!or` asks that any does not hold.",
  examples: [{ code: "if { or { 1 > 2 } { 2 < 3 } } then { out one }", stdout: "one\n" }],
  output: "bool",
  safe: true,
  run: (call) => answer(call, findsAny(call, !call.negated, 0)),
});

function findsAny(call: Call, wanted: boolean, index: number): Awaitable<boolean> {
  return andThen(
    call.block(index).test(call.frame),
    (holds) =>
      holds === wanted || (index + 1 < call.params.length && findsAny(call, wanted, index + 1)),
  );
}

function answer(call: Call, verdict: Awaitable<boolean>): Awaitable<number> {
  return andThen(verdict, (holds) => call.answer(holds));
}
