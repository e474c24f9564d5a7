/** Ending jobs for good, which a terminal does by process group and a library cannot. */

import { tryTo } from "../host/errors.ts";
import { familyOf } from "../host/processes/tree.ts";
import { delay } from "../host/timer.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import type { Job } from "../runtime/jobs/job.ts";

/** How long programs have to tidy up after SIGTERM. */
const GRACE_MS = 1000;
const POLL_MS = 20;

/** Stops the chosen jobs, their programs, and the programs that those have started. */
export async function stopJobs(shell: Interpreter, isChosen: (job: Job) => boolean): Promise<void> {
  const chosen = [...shell.jobs].filter(([job]) => isChosen(job));
  const children = (): number[] =>
    chosen.flatMap(([job]) => [...job.programs].map(({ child }) => child.pid));
  // Found before the signal, after which they would have no parent to be found by.
  let family = familyOf(children());
  const signal = (name: Deno.Signal): void => {
    for (const pid of family.difference(new Set(children()))) tryTo(() => Deno.kill(pid, name));
    for (const [job] of chosen) job.interrupt(name);
  };
  signal("SIGTERM");
  const isAlive = (): boolean => family.size > 0 || children().length > 0;
  for (const deadline = Date.now() + GRACE_MS; isAlive() && Date.now() < deadline + GRACE_MS;) {
    await delay(POLL_MS);
    family = familyOf(family);
    if (Date.now() >= deadline) signal("SIGKILL");
  }
  await Promise.all(chosen.map(([, outcome]) => outcome));
}

export async function closeShell(shell: Interpreter): Promise<void> {
  await Promise.all([stopJobs(shell, () => true), shell.dispose()]);
}
