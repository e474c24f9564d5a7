import { ShellError, Unwind } from "../diagnostics/error.ts";
import type { Location } from "../diagnostics/source.ts";
import { reasonOf } from "../host/files.ts";

/** Turns whatever was thrown into an error for the user. An `Unwind` is thrown on. */
export function asShellError(thrown: unknown, location?: Location): ShellError {
  if (thrown instanceof Unwind) throw thrown;
  const error = thrown instanceof ShellError
    ? thrown
    : new ShellError(explain(thrown), { cause: thrown });
  error.location ??= location;
  return error;
}

function explain(thrown: unknown): string {
  if (!(thrown instanceof RangeError)) return reasonOf(thrown);
  if (/call stack/.test(thrown.message)) return "this nests too deeply to be run";
  return /length|allocation/i.test(thrown.message)
    ? "this makes a value that is too large to hold"
    : reasonOf(thrown);
}
