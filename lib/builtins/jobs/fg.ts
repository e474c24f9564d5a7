import { visible } from "../../diagnostics/visible.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { JobTable } from "../../runtime/jobs/table.ts";
import { chosenJob, oneLine } from "./tasks.ts";

export const fg = builtin({
  name: "fg",
  summary: "Bring a job to the foreground, and wait for it",
  usage: "fg [FID | %JOB]",
  description: "Without a parameter it takes the job that was last stopped or started with `bg`. " +
    "Its status is the job's. A script may wait in this way for a job that has already ended.",
  examples: [{ code: "bg { sleep 0.05; out first }\nfg\nout second", stdout: "first\nsecond\n" }],
  opensNoFiles: true,
  run: (call) => endedStatus(call) ?? waitFor(call),
});

function endedStatus({ shell, params }: Call): number | undefined {
  const table = shell.state(JobTable);
  if (params.length === 0) return table.listed.size === 0 ? table.collect() : undefined;
  return /^%\d+$/.test(params.join(" ")) ? table.collect(Number(params[0].slice(1))) : undefined;
}

async function waitFor(call: Call): Promise<number> {
  const { shell, frame: { job: caller } } = call;
  const job = chosenJob(call, (job) => job !== caller, "job to bring to the foreground");
  const outcome = shell.jobs.get(job)!;
  const table = shell.state(JobTable);
  const number = table.list(job, outcome);
  const takesTerminal = table.supervisor !== undefined && !caller.isBackground;
  const passOn = (): void => job.interrupt(caller.interruption!.signal);
  call.signal.addEventListener("abort", passOn);
  if (takesTerminal) {
    await call.stderr.write(`${visible(oneLine(job.title!))}\n`);
    await call.stderr.flush?.();
  }
  const { status } = await (takesTerminal ? table.attend(job, outcome) : outcome);
  call.signal.removeEventListener("abort", passOn);
  table.collect(number);
  return status;
}
