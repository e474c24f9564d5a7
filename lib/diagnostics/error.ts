import type { Location } from "./source.ts";

/** Something to tell the user: where, what, and what to do. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  /** Lower case, with no full stop, and names in backticks. */
  readonly message: string;
  readonly location?: Location;
  /** What to do about it, shown under the source line. */
  readonly hint?: string;
  /** A consequence, such as "app.log was left as it was". */
  readonly note?: string;
}

/** The optional parts of a {@link ShellError}. */
export interface ErrorDetails {
  readonly location?: Location;
  readonly hint?: string;
  readonly note?: string;
  /** The status of the command that fails with it; 1 by default. */
  readonly status?: number;
  /** It ends the script, and not just the command. */
  readonly isFatal?: boolean;
  readonly cause?: unknown;
}

/** A failure meant for the user. The runtime adds the command's location when it has none. */
export class ShellError extends Error implements Diagnostic {
  override readonly name: string = "ShellError";
  readonly severity = "error";
  location?: Location;
  readonly hint?: string;
  readonly note?: string;
  readonly status: number;
  readonly isFatal: boolean;

  constructor(message: string, details: ErrorDetails = {}) {
    super(message, { cause: details.cause });
    this.location = details.location;
    this.hint = details.hint;
    this.note = details.note;
    this.status = details.status ?? 1;
    this.isFatal = details.isFatal ?? false;
  }
}

/**
 * Thrown to leave running code early without being an error: `break`, `exit`, an interrupt, a
 * reader that left. Code that catches errors must let these pass. It is no `Error`, because
 * taking a stack trace would cost more than the `return` that throws it.
 */
export abstract class Unwind {}
