/** Telling the system's errors apart, and putting them into words. */

import { type ErrorDetails, ShellError } from "../diagnostics/error.ts";

/** Why a system call failed, in the system's words: "no space left on device". */
export function reasonOf(error: unknown): string {
  if (error instanceof Deno.errors.NotCapable) {
    return `whelk was started without the ${/--allow-\w+/.exec(error.message)?.[0] ?? "needed"} ` +
      "permission for it";
  }
  const message = error instanceof Error ? error.message : String(error);
  // A word in capitals, such as TLS, stays so.
  return message.replace(/ \(os error \d+\).*$/s, "")
    .replace(/^[A-Z](?![A-Z/])/, (initial) => initial.toLowerCase());
}

/** Tells the user that `name` cannot be read or written, and why. */
export function fileError(
  verb: string,
  name: string,
  cause: unknown,
  details: ErrorDetails = {},
): ShellError {
  return new ShellError(`cannot ${verb} \`${name}\`: ${reasonOf(cause)}`, { ...details, cause });
}

/** Whether an error is one of the system's, by names such as `ENOENT`. */
export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && "code" in error && codes.includes(String(error.code));
}

/** Runs a step of cleaning up, whose failure would only hide what matters. Says if it worked. */
export function tryTo(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
