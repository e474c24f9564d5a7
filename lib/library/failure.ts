/** Finds out whether the code of a template failed, and where. */

import type { Location, Source } from "../diagnostics/source.ts";
import { visible } from "../diagnostics/visible.ts";
import type { Job } from "../runtime/job.ts";
import type { Failure } from "../runtime/schedule/upstream.ts";
import { BROKEN_PIPE_STATUS } from "../runtime/unwind.ts";
import { Capture } from "../streams/capture.ts";
import { parse } from "../syntax/parse.ts";
import { PipelineError, placeOf } from "./error.ts";
import type { Execution } from "./execution.ts";

/** How much of the end of stderr an error's message quotes. */
const QUOTED_LENGTH = 2000;

export function failureOf(
  execution: Execution,
  source: Source,
  signal?: AbortSignal,
): PipelineError | undefined {
  const { job, stderr } = execution;
  const whole = { source, span: { start: 0, end: source.text.length } };
  const stage = hiddenFailure(job, source);
  const status = execution.status || (stage?.status ?? 0);
  if (status === 0) return undefined;
  const pipeline = execution.status === 0 ? stage!.location : job.lastFailure;
  const error = job.lastError;
  const isExplained = error?.location &&
    (pipeline === undefined || holds(pipeline, error.location));
  const location = (isExplained ? error.location : pipeline) ?? whole;
  const code = visible(
    location.source.text.slice(location.span.start, location.span.end).trim().split("\n")[0],
  );
  const outcome = signal?.aborted ? "was aborted" : `failed with status ${status}`;
  const cause = signal?.aborted ? signal.reason : error instanceof Error ? error.cause : undefined;
  const { stdout } = job.streams;
  return new PipelineError(`\`${code}\` ${outcome}\n${stderr.slice(-QUOTED_LENGTH)}`.trimEnd(), {
    status,
    stdout: stdout instanceof Capture ? stdout.text : "",
    stderr,
    place: placeOf(location),
    ...cause !== undefined && { cause },
  });
}

/** A stage of the script's last pipeline that failed, though the last stage did not. */
function hiddenFailure({ lastStages = [] }: Job, source: Source): Failure | undefined {
  const run = lastStages.find(({ status }) => status !== 0 && status !== BROKEN_PIPE_STATUS);
  if (run === undefined) return undefined;
  const { name, location } = run.stage;
  const last = parse(source).script.pipelines.at(-1);
  const isInLast = location.source === source &&
    last?.stages.some(({ start, end }) =>
      start === location.span.start && end === location.span.end
    );
  return isInLast ? { name, status: run.status!, location } : undefined;
}

function holds(outer: Location, inner: Location): boolean {
  return outer.source === inner.source && outer.span.start <= inner.span.start &&
    inner.span.end <= outer.span.end;
}
