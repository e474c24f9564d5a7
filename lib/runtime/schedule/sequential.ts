import type { Frame } from "../frame.ts";
import { type Link, stageFrame } from "./concurrent.ts";
import type { Stages } from "./pipeline.ts";
import type { StageRun } from "./upstream.ts";

/** Runs each stage to its end, into a spool, and starts the next only if it succeeded. */
export async function runSequentially(pipeline: Stages, frame: Frame): Promise<number> {
  const runs: StageRun[] = [];
  let before: Link | undefined;
  let after: Link | undefined;
  try {
    for (const [index, stage] of pipeline.stages.entries()) {
      after = index < pipeline.stages.length - 1 ? spoolLink(frame) : undefined;
      const inner = stageFrame(pipeline, frame, runs, before, after);
      const startedAt = Date.now();
      const status = await stage.run(inner, index > 0 || pipeline.fromStdin);
      frame.job.check();
      if (status !== 0) return status;
      runs.push({ stage, frame: inner, startedAt, status });
      after?.close();
      before?.input.cancel();
      before = after;
    }
    return 0;
  } finally {
    before?.input.cancel();
    after?.input.cancel();
  }
}

function spoolLink(frame: Frame): Link {
  const spool = frame.shell.createSpool();
  return { output: spool, input: spool.input, close: () => spool.close() };
}
