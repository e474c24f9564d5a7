import { builtin } from "../../runtime/builtin.ts";
import { JobTable } from "../../runtime/job_table.ts";
import { chosenJob, oneLine } from "./tasks.ts";

export const fg = builtin({
  name: "fg",
  summary: "Bring a job to the foreground, and wait for it",
  usage: "fg [FID | %JOB]",
  description: "Without a parameter it takes the job that was last stopped or started with `bg`. " +
    "Its status is the job's.",
  examples: [{ code: "bg { sleep 0.05; out first }\nfg\nout second", stdout: "first\nsecond\n" }],
  opensNoFiles: true,
  async run(call): Promise<number> {
    const { shell, frame: { job: caller } } = call;
    const job = chosenJob(call, (job) => job !== caller, "job to bring to the foreground");
    const outcome = shell.jobs.get(job)!;
    const table = shell.state(JobTable);
    const takesTerminal = table.supervisor !== undefined && !caller.isBackground;
    if (takesTerminal) {
      await call.stderr.write(`${oneLine(job.title!)}\n`);
      await call.stderr.flush?.();
    }
    const passOn = (): void => job.interrupt(caller.interruption!.signal);
    call.signal.addEventListener("abort", passOn);
    try {
      return (await (takesTerminal ? table.attend(job, outcome) : outcome)).status;
    } finally {
      call.signal.removeEventListener("abort", passOn);
    }
  },
});
