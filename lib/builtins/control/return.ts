import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { Exit, Return } from "../../runtime/unwind.ts";

export const returnBuiltin = builtin({
  name: "return",
  summary: "Leave the function or script",
  usage: "return [STATUS]",
  examples: [{ code: "function f { return 3; out never }; f; exitnum", stdout: "3\n" }],
  safe: true,
  opensNoFiles: true,
  run(call) {
    throw new Return(statusOf(call));
  },
});

export const exit = builtin({
  name: "exit",
  summary: "End the shell",
  usage: "exit [STATUS]",
  examples: [{ code: "out bye; exit 2; out never", stdout: "bye\n", status: 2 }],
  run(call) {
    throw new Exit(statusOf(call));
  },
});

export const die = builtin({
  name: "die",
  summary: "End the shell with status 1",
  usage: "die",
  examples: [{ code: "die; out never", stdout: "", status: 1 }],
  run() {
    throw new Exit(1);
  },
});

function statusOf(call: Call): number {
  return call.params.length === 0 ? 0 : call.integer(0, "the status");
}
