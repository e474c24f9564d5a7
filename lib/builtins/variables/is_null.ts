import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { builtin } from "../../runtime/builtin.ts";
import { evaluateAll } from "../../runtime/compile/site.ts";
import type { Frame } from "../../runtime/frame.ts";
import { orNull, parseReference, readVariable } from "../../runtime/variables/access.ts";

export const isNull = builtin({
  name: "is-null",
  summary: "Succeed if variables are not set, or null",
  usage: "is-null NAME...",
  description: "The status is the number of them that have a value. A name may have a path.",
  examples: [{ code: "if { is-null nobody } then { out missing }", stdout: "missing\n" }],
  safe: true,
  takesNames: true,
  opensNoFiles: true,
  run(call) {
    call.required(0, "a variable's name");
    const tests = call.params.map((name) => (frame: Frame) => hasValue(name, frame));
    return andThen(evaluateAll(tests, call.frame), (results) => {
      const count = results.filter(Boolean).length;
      if (!call.stdout.isTerminal) return count > 0 ? count : call.answer(true);
      const lines = call.params.map((name, at) => `${name}: ${results[at] ? "set" : "null"}\n`);
      return andThen(call.print(lines.join("")), () => count);
    });
  },
});

function hasValue(name: string, frame: Frame): Awaitable<boolean> {
  const datum = orNull(() => readVariable(parseReference(name), frame));
  return andThen(datum, (datum) => datum !== null);
}
