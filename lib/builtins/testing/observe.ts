import type { Awaitable } from "../../data/awaitable.ts";
import { asShellError } from "../../runtime/failure.ts";
import type { Frame } from "../../runtime/frame.ts";
import { callFunction, type ShellFunction } from "../../runtime/function.ts";
import { Exit } from "../../runtime/unwind.ts";
import { Capture } from "../../streams/capture.ts";
import { copying } from "../../streams/copying.ts";
import { inputOf } from "../../streams/read.ts";

/** What some code wrote, and how it ended. */
export interface Observed {
  readonly status: number;
  readonly stdout: Capture;
  readonly stderr: Capture;
}

/** Calls a function with streams of its own. Not even `exit` in it ends the tests. */
export async function runApart(
  definition: ShellFunction,
  params: readonly string[],
  frame: Frame,
  input?: { readonly text: string; readonly type?: string },
): Promise<Observed> {
  const [stdout, stderr] = [new Capture(), new Capture()];
  const stdin = inputOf(input?.text ?? "", input?.type);
  const aside = frame.with({ stdin, stdout, stderr, upstream: undefined, trace: undefined });
  try {
    const status = await callFunction(definition, params, aside, input !== undefined);
    return { status, stdout, stderr };
  } catch (thrown) {
    if (thrown instanceof Exit) return { status: thrown.status, stdout, stderr };
    const error = asShellError(thrown);
    await aside.report(error);
    return { status: error.status, stdout, stderr };
  }
}

/** Runs work whose output goes where it would, and keeps a copy. */
export async function runWatched(
  frame: Frame,
  work: (frame: Frame) => Awaitable<number>,
): Promise<Observed> {
  const [stdout, stderr] = [new Capture(), new Capture()];
  const outputs = { stdout: copying(frame.stdout, stdout), stderr: copying(frame.stderr, stderr) };
  return { status: await work(frame.with(outputs)), stdout, stderr };
}
