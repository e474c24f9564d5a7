/** The usual scheduler: every stage runs at once, joined by bounded pipes. */

import type { PipeEnd } from "../../host/processes/process.ts";
import { BrokenPipe, discard, type Input, type Output } from "../../streams/io.ts";
import { Pipe } from "../../streams/pipe.ts";
import { inputOf } from "../../streams/read.ts";
import type { CompiledStage } from "../compile/stage.ts";
import type { Frame } from "../frame.ts";
import { BROKEN_PIPE_STATUS, Exit, Fatal, runaway } from "../unwind.ts";
import type { Stages } from "./pipeline.ts";
import { Trace } from "./trace.ts";
import { type StageRun, Upstream } from "./upstream.ts";

/** The most stages that a job may have under way, which only recursion can come near. */
const MAX_RUNNING_STAGES = 40_000;

/** What joins one stage to the next. */
export interface Link {
  readonly output: Output;
  readonly input: Input;
  /** The writing stage has ended. */
  close(): void;
}

/** The frame for the next stage of a pipeline, between two links. */
export function stageFrame(
  { continuesInput, firstLook }: Stages,
  frame: Frame,
  earlier: readonly StageRun[],
  before: Link | undefined,
  after: Link | undefined,
): Frame {
  const inner = frame.fork();
  if (before !== undefined) {
    inner.stdin = before.input;
    inner.upstream = new Upstream(
      [...earlier],
      continuesInput ? frame.upstream : undefined,
      firstLook,
    );
  }
  if (after !== undefined) {
    inner.stdout = after.output;
    inner.trace = new Trace(frame.trace);
  }
  return inner;
}

export async function runConcurrently(pipeline: Stages, frame: Frame): Promise<number> {
  const { job } = frame;
  const { stages } = pipeline;
  if (job.runningStages + stages.length > MAX_RUNNING_STAGES) {
    throw runaway(
      `more than ${MAX_RUNNING_STAGES} commands are running at once`,
      stages[0].location,
    );
  }
  job.runningStages += stages.length;
  try {
    return await runStages(pipeline, frame);
  } finally {
    job.runningStages -= stages.length;
  }
}

async function runStages(pipeline: Stages, frame: Frame): Promise<number> {
  const links = await openLinks(pipeline.stages, frame);
  const runs: StageRun[] = [];
  const unwinds: unknown[] = [];
  for (const [index, stage] of pipeline.stages.entries()) {
    const [before, after]: (Link | undefined)[] = [links[index - 1], links[index]];
    const inner = stageFrame(pipeline, frame, runs, before, after);
    const run: StageRun = { stage, frame: inner, startedAt: Date.now() };
    runs.push(run);
    run.ended = (async () => {
      try {
        run.status = await stage.run(run.frame, index > 0 || pipeline.fromStdin);
      } catch (unwind) {
        const hasLostReader = unwind instanceof BrokenPipe && unwind.output === after?.output;
        run.status = hasLostReader ? BROKEN_PIPE_STATUS : 1;
        if (!hasLostReader) unwinds.push(unwind);
        const endsScript = unwind instanceof Fatal ||
          (unwind instanceof Exit && after === undefined);
        if (endsScript) frame.job.interrupt("SIGTERM");
      }
      after?.close();
      before?.input.cancel();
    })();
  }
  for (const { ended } of runs) await ended;
  frame.job.lastStages = runs;
  if (unwinds.length > 0) throw unwinds.find((unwind) => unwind instanceof Fatal) ?? unwinds[0];
  return runs.at(-1)!.status!;
}

async function openLinks(stages: readonly CompiledStage[], frame: Frame): Promise<Link[]> {
  const isProgram: boolean[] = [];
  for (const stage of stages) isProgram.push(await isPlainProgram(stage, frame));
  const sharesPipe = isProgram.slice(1).map((is, index) => is && isProgram[index]);
  const backend = sharesPipe.includes(true) ? await frame.shell.backend() : undefined;
  const links: Link[] = [];
  try {
    for (const shares of sharesPipe) {
      links.push(shares && backend?.openPipe ? systemLink(backend.openPipe()) : shellLink(frame));
    }
  } catch {
    // Out of descriptors: relay the bytes instead, and let a program that cannot start say why.
    while (links.length < sharesPipe.length) links.push(shellLink(frame));
  }
  return links;
}

/** Whether a stage is a program that alone will use its ends of the pipes. */
async function isPlainProgram({ node, command }: CompiledStage, frame: Frame): Promise<boolean> {
  if (node.kind !== "command" || command?.name === undefined || node.swapsOutputs) return false;
  // A watcher may stand between a command and its output.
  if (frame.shell.watcher !== undefined) return false;
  const staysPut = /^(!?null$|env:|pid:)/;
  const { text } = command.location.source;
  if (!node.redirects.every(({ target }) => staysPut.test(text.slice(target.start, target.end)))) {
    return false;
  }
  const { kind, name } = await command.resolve(frame);
  return kind === "program" || (kind === "builtin" && name === "exec");
}

function shellLink({ job }: Frame): Link {
  const pipe = new Pipe();
  return { output: pipe, input: pipe, close: () => pipe.close(job.interruption) };
}

function systemLink({ read, write }: { read: PipeEnd; write: PipeEnd }): Link {
  const [cancel, close] = [() => read.close(), () => write.close()];
  return {
    output: { ...discard, descriptor: { fd: write.fd, release: close } },
    input: { ...inputOf(""), cancel, descriptor: { fd: read.fd, release: cancel } },
    close,
  };
}
