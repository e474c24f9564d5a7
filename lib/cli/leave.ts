import { delay } from "../host/timer.ts";
import type { Interpreter } from "../runtime/interpreter.ts";

/** How long a `bg` block on a script's last line has to start its program. */
const START_MILLISECONDS = 100;
/** How long the jobs that are left have to clean up. */
const CLEAN_UP_MILLISECONDS = 2000;
const STEP_MILLISECONDS = 5;

/** Closes a shell whose process is about to end. Programs in the background are left running. */
export async function leave(shell: Interpreter): Promise<void> {
  if (shell.jobs.size === 0) return await shell.dispose();
  const isStarting = (): boolean =>
    [...shell.jobs.keys()].some((job) => job.programs.size === 0 && !job.interruption);
  for (const end = Date.now() + START_MILLISECONDS; isStarting() && Date.now() < end;) {
    await delay(STEP_MILLISECONDS);
  }
  for (const job of shell.jobs.keys()) job.abandon();
  await Promise.race([shell.dispose(), delay(CLEAN_UP_MILLISECONDS)]);
}
