import type { Awaitable } from "../../data/awaitable.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { Jump } from "../../runtime/unwind.ts";
import { giveUp } from "./give_up.ts";

export const breakBuiltin = builtin({
  name: "break",
  summary: "Leave the enclosing command or function of this name",
  usage: "break [NAME]",
  description: "Without a name it leaves the innermost loop.",
  examples: [{ code: "%[1..9] -> foreach n { out $n; break foreach }", stdout: "1\n" }],
  safe: true,
  run: (call) => jump("break", call),
});

export const continueBuiltin = builtin({
  name: "continue",
  summary: "Go on to the next turn of the enclosing loop of this name",
  usage: "continue [NAME]",
  description: "Without a name it means the innermost loop.",
  examples: [{
    code: "%[1..3] -> foreach n { if { $n == 2 } then { continue foreach }; out $n }",
    stdout: "1\n3\n",
  }],
  safe: true,
  run: (call) => jump("continue", call),
});

const LOOPS = ["foreach", "formap", "for", "while", "!while"];

function jump(kind: Jump["kind"], call: Call): Awaitable<never> {
  call.atMost(1);
  const { enclosing } = call.written.site;
  const target = call.params[0] ?? enclosing.findLast((name) => LOOPS.includes(name));
  if (target === undefined) {
    return giveUp(call, call.usageError(`\`${kind}\` is not inside a loop`));
  }
  const isKnown = enclosing.includes(target) || enclosing.includes(`!${target}`) ||
    target === call.frame.scope.name;
  if (isKnown) throw new Jump(kind, target);
  const message = `\`${kind}\` is not inside anything named \`${target}\``;
  const hint = "it cannot reach out of the function that it is in";
  return giveUp(call, call.error(message, { param: 0, hint }));
}
