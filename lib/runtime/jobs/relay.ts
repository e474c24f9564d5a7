import { abortable, type Awaitable } from "../../data/awaitable.ts";
import type { ChildInput } from "../../host/processes/process.ts";
import { BrokenPipe, type Input, type Output } from "../../streams/io.ts";
import { copyBytes, readBytes } from "../../streams/read.ts";
import type { Job, Program } from "./job.ts";

/** How much is written at a time to a program that may leave it all to be taken back. */
const LENT_BYTES = 256 * 1024;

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
    child.stdin && feed(stdin, child.stdin, ended.promise, child.leftOver),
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

/** Ends when the program does, leaving what it did not take for the next reader. */
async function feed(
  from: Input,
  to: ChildInput,
  exit: Promise<unknown>,
  leftOver?: () => Input,
): Promise<void> {
  let hasExited = false;
  let writing: Awaitable<void>;
  const exited = exit.finally(async () => {
    hasExited = true;
    if (leftOver === undefined) return to.close();
    // Reading makes room for the write that is under way, so that it too comes back.
    Promise.allSettled([writing]).then(() => to.close());
    const unread = await readBytes(leftOver());
    if (unread.length > 0) from.unread(unread);
  });
  const pump = async (): Promise<void> => {
    for (await from.ready?.(); !hasExited; await from.ready?.()) {
      const chunk = await from.read();
      if (chunk === null) return;
      if (hasExited) return from.unread(chunk);
      const size = leftOver ? LENT_BYTES : chunk.length;
      if (size < chunk.length) from.unread(chunk.subarray(size));
      await (writing = to.write(chunk.subarray(0, size)));
    }
  };
  const pumped = pump().finally(() => to.close()).catch((error) => {
    if (!(error instanceof BrokenPipe) && !hasExited) throw error;
  });
  await Promise.race([pumped, exited]).finally(() => exited);
}
