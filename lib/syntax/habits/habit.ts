import type { Span } from "../../diagnostics/source.ts";

/** Something written as in bash, which does another thing here. */
export interface Habit {
  readonly span: Span;
  /** What it does here. */
  readonly message: string;
  /** The whelk way to write it. */
  readonly hint: string;
}
