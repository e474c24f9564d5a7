import { abortable } from "../../data/awaitable.ts";
import type { ChildInput } from "../../host/processes/process.ts";
import { BrokenPipe, type Input, type Output } from "../../streams/io.ts";
import { copyBytes } from "../../streams/read.ts";
import type { Job, Program } from "./job.ts";

/** Carries the bytes of whatever streams the program could not be given, until it has ended. */
export async function relay(
  { child, ended }: Program,
  job: Job,
  stdin: Input,
  stdout: Output,
  stderr: Output,
): Promise<number> {
  if (!child.stdin && !child.stdout && !child.stderr) return (await ended.promise).status;
  const carried = Promise.allSettled([
    child.stdin && feed(stdin, child.stdin, ended.promise),
    child.stdout && drain(child.stdout, stdout),
    child.stderr && drain(child.stderr, stderr),
  ]);
  try {
    const { status } = await ended.promise;
    // A process that the program left behind may hold the pipes open for ever.
    const results = await abortable(carried, job.signal);
    for (const result of results) if (result.status === "rejected") throw result.reason;
    return status;
  } finally {
    child.stdout?.cancel();
    child.stderr?.cancel();
  }
}

async function drain(from: Input, to: Output): Promise<void> {
  try {
    await copyBytes(from, to);
  } finally {
    from.cancel();
  }
}

/** Ends when the program does, leaving what it was not given for the next reader. */
async function feed(from: Input, to: ChildInput, exit: Promise<unknown>): Promise<void> {
  let hasExited = false;
  const exited = exit.then(() => {
    hasExited = true;
    to.close();
  });
  const pump = async (): Promise<void> => {
    for (await from.ready?.(); !hasExited; await from.ready?.()) {
      const chunk = await from.read();
      if (chunk === null) return;
      if (hasExited) return from.unread(chunk);
      await to.write(chunk);
    }
  };
  const pumped = pump().finally(() => to.close()).catch((error) => {
    if (!(error instanceof BrokenPipe) && !hasExited) throw error;
  });
  await Promise.race([pumped, exited]);
}
