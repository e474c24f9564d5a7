import { isStackOverflow } from "../data/limits.ts";
import { ShellError, Unwind } from "../diagnostics/error.ts";
import type { Location } from "../diagnostics/source.ts";
import { reasonOf } from "../host/errors.ts";

/** Turns whatever was thrown into an error for the user. An `Unwind` is thrown on. */
export function asShellError(thrown: unknown, location?: Location): ShellError {
  if (thrown instanceof Unwind) throw thrown;
  const error = thrown instanceof ShellError
    ? thrown
    : new ShellError(explain(thrown), { cause: thrown, isFatal: isExhaustion(thrown) });
  error.location ??= location;
  return error;
}

const EXHAUSTED = /call stack|length|allocation|too many properties/i;

/** Whether V8 ran out of stack, or of room for a value. */
function isExhaustion(thrown: unknown): thrown is RangeError {
  return thrown instanceof RangeError && EXHAUSTED.test(thrown.message);
}

function explain(thrown: unknown): string {
  if (!isExhaustion(thrown)) return reasonOf(thrown);
  return isStackOverflow(thrown)
    ? "this nests too deeply to be run"
    : "this makes a value that is too large to hold";
}
