/** The process's own standard streams. */

import type { Output } from "../../streams/io.ts";
import { StandardInput } from "./input.ts";
import { OutputQueue, StandardOutput } from "./output.ts";

/** Stdin, stdout and stderr. */
export interface StandardStreams {
  readonly stdin: StandardInput;
  readonly stdout: Output & Required<Pick<Output, "flush">>;
  readonly stderr: Output & Required<Pick<Output, "flush">>;
  /** Stops waiting for a reader that has stalled, so that the process can end. */
  abandonOutput(): void;
}

/** Writes are made in the background, in order: flush both outputs before the process exits. */
export function standardStreams(): StandardStreams {
  const queue = new OutputQueue();
  return {
    stdin: new StandardInput(),
    stdout: new StandardOutput(1, queue),
    stderr: new StandardOutput(2, queue),
    abandonOutput: () => queue.abandon(),
  };
}
