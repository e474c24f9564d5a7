import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { JobTable } from "../../runtime/jobs/table.ts";
import { discard } from "../../streams/io.ts";
import { chosenJob } from "./tasks.ts";

export const bg = builtin({
  name: "bg",
  summary: "Run a block in the background, or let a stopped job go on there",
  usage: ["bg { CODE }", "bg [FID | %JOB]"],
  description: "The block sees global variables but not local ones. A script does not wait for " +
    "it: use `fg` for that. Without a parameter, the job that was stopped last goes on.",
  examples: [{
    code: "pipe done\nbg { out <done> ready; !pipe done }\n<done>",
    stdout: "ready\n",
  }],
  run(call): void {
    if (/^\s*\{/.test(call.params[0] ?? "")) start(call);
    else chosenJob(call, (job) => job.isStopped, "stopped job").resume();
  },
});

function start(call: Call): void {
  call.atMost(1);
  const block = call.block(0);
  const { shell, frame, stdout, stderr } = call;
  if (stdout !== discard) call.failWrites(0, "may write after the pipe has closed");
  const table = shell.state(JobTable);
  const { stdin } = frame.job.streams;
  const job = table.create({ stdin, stdout, stderr }, `bg ${block.text}`, true);
  job.origin = frame.job.origin;
  job.previewsWrites = frame.job.previewsWrites;
  const scope = frame.scope.derive({ variables: new Map() });
  const { mode, programs, depth } = frame;
  const changes = { mode, programs, depth };
  table.list(job, shell.runJob(job, scope, (inner) => block.run(Object.assign(inner, changes))));
}
