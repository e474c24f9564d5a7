/** Finds out whether the code of a template failed, and where. */

import type { Location, Source } from "../diagnostics/source.ts";
import { visible } from "../diagnostics/visible.ts";
import type { Job } from "../runtime/jobs/job.ts";
import { BROKEN_PIPE_STATUS } from "../runtime/unwind.ts";
import { Capture } from "../streams/capture.ts";
import { parse } from "../syntax/parse.ts";
import { PipelineError, placeOf } from "./error.ts";
import type { Execution } from "./execution.ts";
import { gatheredText } from "./output.ts";

/** How much of the end of stderr an error's message quotes. */
const QUOTED_LENGTH = 2000;

/** The status that some code failed with, and the pipeline or stage that gave it. */
interface Failed {
  readonly status: number;
  readonly location?: Location;
}

export function failureOf(
  { job, status, stderr }: Execution,
  source: Source,
  signal?: AbortSignal,
): PipelineError | undefined {
  const failed = status === 0 ? failedStage(job, source) : { status, location: job.lastFailure };
  if (failed === undefined) return undefined;
  const location = narrowed(failed.location, job) ??
    { source, span: { start: 0, end: source.text.length } };
  const outcome = signal?.aborted ? "was aborted" : `failed with status ${failed.status}`;
  const message = `\`${firstLineOf(location)}\` ${outcome}\n${stderr.slice(-QUOTED_LENGTH)}`;
  const { lastError, streams: { stdout } } = job;
  const cause = signal?.reason ?? (lastError instanceof Error ? lastError.cause : undefined);
  return new PipelineError(message.trimEnd(), {
    status: failed.status,
    stdout: stdout instanceof Capture ? gatheredText(stdout) : "",
    stderr,
    place: placeOf(location),
    ...cause !== undefined && { cause },
  });
}

/** A stage of the script's last pipeline whose failure nothing noticed. */
function failedStage({ lastStages = [] }: Job, source: Source): Failed | undefined {
  const run = lastStages.find(({ status, isExamined }) =>
    status !== 0 && status !== BROKEN_PIPE_STATUS && !isExamined
  );
  if (run === undefined) return undefined;
  const { location } = run.stage;
  const stages = parse(source).script.pipelines.at(-1)?.stages ?? [];
  const isInLast = stages.some((span) => holds(location, { source, span }));
  return isInLast ? { status: run.status!, location } : undefined;
}

/** The place of the last error, if that lies within what failed. */
function narrowed(failed: Location | undefined, { lastError }: Job): Location | undefined {
  const exact = lastError?.location;
  return exact !== undefined && (failed === undefined || holds(failed, exact)) ? exact : failed;
}

function firstLineOf({ source, span }: Location): string {
  return visible(source.text.slice(span.start, span.end).trim().split("\n")[0]);
}

function holds(outer: Location, inner: Location): boolean {
  return outer.source === inner.source && outer.span.start <= inner.span.start &&
    inner.span.end <= outer.span.end;
}
