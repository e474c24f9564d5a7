/** What has a function ID: each job, and each program that is running for one. */

import type { Call } from "../../runtime/call.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import type { Job, Program } from "../../runtime/jobs/job.ts";
import { JobTable } from "../../runtime/jobs/table.ts";

/** A job or, with `program`, one of its programs. */
export interface Task {
  readonly id: number;
  readonly job: Job;
  readonly program?: Program;
  readonly command: string;
  readonly parameters: string;
}

/** The tasks of a shell, each job before its programs. Those that the prompt runs are left out. */
export function listTasks(shell: Interpreter): Task[] {
  return [...shell.jobs.keys()].filter(({ title }) => title !== undefined).flatMap(tasksOf);
}

/** A job and its programs. */
export function tasksOf(job: Job): Task[] {
  const [, command, parameters] = /^\s*(\S*)\s*(.*)$/s.exec(job.title ?? "")!;
  const programs = [...job.programs].map((program): Task => {
    return { id: program.id, job, program, command: "exec", parameters: program.argv.join(" ") };
  });
  return [{ id: job.id, job, command, parameters: oneLine(parameters) }, ...programs];
}

export function stateOf({ job }: Task): string {
  return job.interruption ? "Terminating" : job.isStopped ? "Stopped" : "Executing";
}

/** Code as it is shown in a list. */
export function oneLine(code: string): string {
  return code.trim().replace(/\s*\n\s*/g, " ");
}

/** The task that a parameter names, by function ID or as `%1`. */
export function taskAt(call: Call, param: number): Task {
  const text = call.params[param];
  if (!/^%?\d+$/.test(text)) {
    throw call.usageError(`\`${text}\` is neither a function ID nor a job such as %1`, param);
  }
  const listed = call.shell.state(JobTable).listed.get(Number(text.slice(1)));
  const id = text[0] === "%" ? listed?.id : Number(text);
  const task = listTasks(call.shell).find((task) => task.id === id);
  if (task !== undefined) return task;
  const what = text[0] === "%" ? "job" : "function with the ID";
  throw call.error(`there is no ${what} ${text}`, { param, hint: "`jobs` lists them" });
}

/** The job that `fg` or `bg` is to move: the one named, or else the latest that `fits`. */
export function chosenJob(call: Call, fits: (job: Job) => boolean, what: string): Job {
  call.atMost(1);
  const listed = [...call.shell.state(JobTable).listed.values()];
  const job = call.params.length > 0 ? taskAt(call, 0).job : listed.findLast(fits);
  if (job === undefined) throw call.error(`there is no ${what}`);
  if (job === call.frame.job || !listed.includes(job)) {
    throw call.error("that is neither stopped nor a `bg` block", { param: 0 });
  }
  return job;
}
