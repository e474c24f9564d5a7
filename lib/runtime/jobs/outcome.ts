import type { Awaitable } from "../../data/awaitable.ts";
import { BrokenPipe } from "../../streams/io.ts";
import { asShellError } from "../failure.ts";
import type { Frame } from "../frame.ts";
import { BROKEN_PIPE_STATUS, Exit, Fatal, Interrupted, Jump, Return } from "../unwind.ts";

/** How a job ended. */
export interface Outcome {
  readonly status: number;
  /** It called `exit`, which at the prompt also ends the shell. */
  readonly exited?: boolean;
  /** The signal that interrupted it. */
  readonly signal?: Deno.Signal;
}

/** Runs a job's work to its end, however that comes, and flushes what it wrote. */
export async function outcomeOf(
  work: (frame: Frame) => Awaitable<number>,
  frame: Frame,
): Promise<Outcome> {
  const outcome = await settle(async () => {
    const status = await work(frame);
    return frame.mode === "unsafe" ? 0 : status;
  }, frame);
  const flushed = await settle(async () => {
    await frame.stdout.flush?.();
    await frame.stderr.flush?.();
    return 0;
  }, frame);
  return outcome.status === 0 && flushed.status !== 0 ? { ...outcome, ...flushed } : outcome;
}

async function settle(work: () => Promise<number>, frame: Frame): Promise<Outcome> {
  try {
    return { status: await work() };
  } catch (thrown) {
    if (thrown instanceof Exit) return { status: thrown.status, exited: true };
    if (thrown instanceof Return) return { status: thrown.status };
    if (thrown instanceof Interrupted) {
      const { status, signal, exitStatus } = thrown;
      return exitStatus === undefined ? { status, signal } : { status, exited: true };
    }
    if (thrown instanceof BrokenPipe) return { status: BROKEN_PIPE_STATUS };
    if (thrown instanceof Jump) return { status: 0 };
    const error = thrown instanceof Fatal ? thrown.error : asShellError(thrown);
    try {
      await frame.report(error);
    } catch {
      // With stderr gone too, the status is all that can tell.
    }
    return { status: error.status };
  }
}
