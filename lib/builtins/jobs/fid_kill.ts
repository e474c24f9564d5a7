import { builtin } from "../../runtime/builtin.ts";
import { taskAt } from "./tasks.ts";

export const fidKill = builtin({
  name: "fid-kill",
  summary: "End a job, or one program of a job",
  usage: "fid-kill (FID | %JOB)...",
  description: "Programs are sent SIGTERM. A job whose program alone is ended goes on to its " +
    "next command.",
  examples: [{ code: "bg { sleep 60 }\nfid-kill %1\nout done", stdout: "done\n" }],
  opensNoFiles: true,
  run(call): void {
    call.required(0, "a function ID or a job");
    for (const { job, program } of call.params.map((_, param) => taskAt(call, param))) {
      if (program === undefined) job.interrupt("SIGTERM");
      else {
        program.child.kill("SIGTERM");
        // A stopped program acts on the signal only once it runs again.
        if (job.isStopped) job.resume();
      }
    }
    call.frame.job.check();
  },
});
