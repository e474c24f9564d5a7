import { andThen, type Awaitable } from "../../data/awaitable.ts";
import type { ShellError } from "../../diagnostics/error.ts";
import type { Call } from "../../runtime/call.ts";
import { type Exit, Return } from "../../runtime/unwind.ts";

/** Reports a mistake in a command such as `break`, and leaves: what follows was not meant to run. */
export function giveUp(
  call: Call,
  error: ShellError,
  exit: Return | Exit = new Return(1),
): Awaitable<never> {
  call.failWrites(error.status);
  return andThen(call.frame.report(error), () => {
    throw exit;
  });
}
