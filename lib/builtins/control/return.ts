import type { Awaitable } from "../../data/awaitable.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { asShellError } from "../../runtime/failure.ts";
import { Exit, Return } from "../../runtime/unwind.ts";
import { giveUp } from "./give_up.ts";

export const returnBuiltin = builtin({
  name: "return",
  summary: "Leave the function or script",
  usage: "return [STATUS]",
  examples: [{ code: "function f { return 3; out never }; f; exitnum", stdout: "3\n" }],
  safe: true,
  opensNoFiles: true,
  run: (call) => leave(Return, call),
});

export const exit = builtin({
  name: "exit",
  summary: "End the shell",
  usage: "exit [STATUS]",
  examples: [{ code: "out bye; exit 2; out never", stdout: "bye\n", status: 2 }],
  run: (call) => leave(Exit, call),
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

function leave(Way: typeof Return | typeof Exit, call: Call): Awaitable<never> {
  let status: number;
  try {
    status = call.params.length === 0 ? 0 : call.integer(0, "the status");
  } catch (error) {
    return giveUp(call, asShellError(error), new Way(1));
  }
  if (status !== 0) call.failWrites(status, `gave the status ${status}`);
  throw new Way(status);
}
