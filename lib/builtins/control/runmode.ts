import { builtin } from "../../runtime/builtin.ts";
import { RUN_MODES } from "../../runtime/schedule/mode.ts";
import { Return } from "../../runtime/unwind.ts";
import { giveUp } from "./give_up.ts";

/** What Murex gives for a script that asks for a scheduler that there is not. */
const BAD_RUN_MODE = 4;

export const runmode = builtin({
  name: "runmode",
  summary: "Choose the scheduler for the rest of a function or module",
  usage: `runmode ${RUN_MODES.join("|")} function|module`,
  examples: [{
    code: "function f { runmode try function; false -s; out never }; f; out after",
    stdout: "after\n",
  }],
  run(call) {
    const mode = RUN_MODES.find((mode) => mode === call.params[0]);
    const reach = call.params[1];
    if (mode === undefined || (reach !== "function" && reach !== "module")) {
      // Going on under a laxer scheduler than was asked for could do harm.
      const error = call.usageError("there is no such run mode", mode ? 1 : 0);
      return giveUp(call, error, new Return(BAD_RUN_MODE));
    }
    call.frame.mode = mode;
    if (reach === "module") call.frame.scope.module.mode = mode;
  },
});
