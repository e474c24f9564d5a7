import { Job } from "../../lib/runtime/jobs/job.ts";
import { JobTable } from "../../lib/runtime/jobs/table.ts";
import { Capture } from "../../lib/streams/capture.ts";
import { discard } from "../../lib/streams/io.ts";
import { inputOf } from "../../lib/streams/read.ts";
import { assertEquals } from "../deps.ts";
import { sessionWith } from "../interactive/session.ts";

Deno.test("an interrupt that comes while fg names its job reaches that job", async () => {
  await using opened = await sessionWith({});
  const { shell } = opened.session;
  shell.state(JobTable).supervisor = {
    terminal: undefined,
    createJob: (streams, isBackground) => new Job(streams, isBackground),
    attend: (_job, outcome) => outcome,
  };
  const stdout = new Capture();
  const stderr = { ...discard, write: () => job.interrupt("SIGINT") };
  const job = new Job({ stdin: inputOf(""), stdout, stderr });
  const { status } = await shell.run({ name: "", text: "bg { sleep 5; out survived }; fg" }, job);
  assertEquals([status, stdout.text], [130, ""]);
});
