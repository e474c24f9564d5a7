import { builtin } from "../../runtime/builtin.ts";
import { listTasks } from "./tasks.ts";

export const fidKillall = builtin({
  name: "fid-killall",
  summary: "End every other job of this shell",
  usage: "fid-killall",
  examples: [{ code: "bg { sleep 60 }\nbg { sleep 60 }\nfid-killall\nout done", stdout: "done\n" }],
  opensNoFiles: true,
  run(call): void {
    call.atMost(0);
    for (const { job, program } of listTasks(call.shell)) {
      if (program === undefined && job !== call.frame.job) job.interrupt("SIGTERM");
    }
  },
});
