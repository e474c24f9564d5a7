/** One run of some code on behalf of a program. */

import type { Source } from "../diagnostics/source.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import { Job } from "../runtime/jobs/job.ts";
import { TemplateBlocks } from "../runtime/template_blocks.ts";
import { Interrupted } from "../runtime/unwind.ts";
import { Capture } from "../streams/capture.ts";
import type { Output } from "../streams/io.ts";
import { inputFrom } from "./chunks.ts";
import { gatheredText, StreamedOutput } from "./output.ts";
import { stopJobs } from "./stop.ts";

/** What a run is given. */
export interface RunOptions {
  /** What `<stdin>` and the programs read. It is empty by default, never the host's own stdin. */
  readonly stdin?: string | Uint8Array | ReadableStream<Uint8Array>;
  /** Stops the run, and every program that it has started. */
  readonly signal?: AbortSignal;
  /** The script's arguments, `$1` and on. */
  readonly args?: readonly string[];
}

/** How a run ended. */
export interface RunResult {
  /** The exit status: 0 for success, and 143 after an abort. */
  readonly status: number;
  /** Everything that was written to stdout. */
  readonly stdout: string;
  /** Everything that was written to stderr. */
  readonly stderr: string;
}

/** A job that has ended. */
export interface Execution {
  readonly job: Job;
  readonly status: number;
  readonly stderr: string;
}

export async function execute(
  shell: Interpreter,
  source: Source,
  stdout: Output,
  options: RunOptions,
): Promise<Execution> {
  const { signal, args } = options;
  const [stdin, stderr] = [inputFrom(options.stdin ?? ""), new Capture()];
  const job = new Job({ stdin, stdout, stderr });
  if (stdout instanceof StreamedOutput) stdout.interrupted = job.signal;
  let stopping: Promise<void> | undefined;
  const stop = (): void => void (stopping = stopJobs(shell, ({ origin }) => origin === job));
  signal?.addEventListener("abort", stop);
  try {
    const { status } = signal?.aborted
      ? new Interrupted("SIGTERM")
      : await shell.run(source, job, { args });
    await stopping;
    return { job, status, stderr: gatheredText(stderr, "error: stderr was too long to hold\n") };
  } finally {
    signal?.removeEventListener("abort", stop);
    stdin.cancel();
    shell.state(TemplateBlocks).prune();
  }
}
