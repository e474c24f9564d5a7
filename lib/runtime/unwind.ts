/** The ways of leaving code early. */

import { ShellError, Unwind } from "../diagnostics/error.ts";
import type { Location } from "../diagnostics/source.ts";
import { signalNumber } from "../host/signals.ts";

/** `break` or `continue`, on its way to the command or function that it names. */
export class Jump extends Unwind {
  constructor(readonly kind: "break" | "continue", readonly target: string) {
    super();
  }
}

/** `return`, on its way to the end of the function or script. */
export class Return extends Unwind {
  constructor(readonly status: number) {
    super();
  }
}

/** `exit`, which ends the script but never the host process. */
export class Exit extends Unwind {
  constructor(readonly status: number) {
    super();
  }
}

/** An error that the script cannot go on after, such as runaway recursion. */
export class Fatal extends Unwind {
  constructor(readonly error: ShellError) {
    super();
  }
}

/** What to throw at a limit that only recursion with no end comes near. */
export function runaway(problem: string, location: Location): Fatal {
  return new Fatal(new ShellError(problem, { location, hint: "does this recursion ever end?" }));
}

/** A job was told to stop: by a signal, or by another job's `exit` with `exitStatus`. */
export class Interrupted extends Unwind {
  constructor(readonly signal: Deno.Signal, readonly exitStatus?: number) {
    super();
  }

  get status(): number {
    return this.exitStatus ?? 128 + signalNumber(this.signal);
  }
}

/** The status of a program that SIGPIPE ended, and of a script whose stdout was closed. */
export const BROKEN_PIPE_STATUS = 141;
