/**
 * FIFOs, opened so that nothing blocks. Deno's own calls wait on a thread that cannot be stopped:
 * after an interrupt, a read would swallow the next writer's data. Only Linux polls a FIFO reliably.
 */

import { chunksOf } from "../../streams/read.ts";
import { isGranted } from "../permissions.ts";
import type { ChildInput } from "../processes/process.ts";
import { delay } from "../timer.ts";
import { cString } from "./c_strings.ts";
import { type Libc, loadLibc, systemError } from "./libc.ts";
import { OpenDescriptor } from "./pipe.ts";
import { pipeInput, pipeOutput } from "./pipe_streams.ts";
import { Poller } from "./poller.ts";
import { C } from "./signatures.ts";

/** How often a FIFO with no reader is tried again. */
const RETRY_MILLISECONDS = 5;

/** The library, where it fits, and is no way round a limit on the files that may be used. */
export function libcForFifos(use: "read" | "write"): Libc | undefined {
  return Deno.build.os === "linux" && isGranted({ name: use }) ? loadLibc() : undefined;
}

/** Waits for a writer, and gives what it writes. An abort throws its reason. */
export async function* readFifo(
  libc: Libc,
  path: string,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  signal?.throwIfAborted();
  const fd = openAtOnce(libc, path, C.O_RDONLY);
  if (fd < 0) throw systemError(libc, libc.errno());
  const poller = new Poller(libc);
  const input = pipeInput(libc, poller, new OpenDescriptor(libc, fd));
  signal?.addEventListener("abort", input.cancel);
  try {
    // Until the first writer comes, a read would find the end.
    await poller.ready(fd, C.POLLIN);
    yield* chunksOf(input);
    signal?.throwIfAborted();
  } finally {
    signal?.removeEventListener("abort", input.cancel);
    input.cancel();
    await poller.settle();
  }
}

/** Waits for a reader, and gives the way to write to it. An abort throws its reason. */
export async function writeFifo(
  libc: Libc,
  path: string,
  signal?: AbortSignal,
): Promise<ChildInput> {
  while (true) {
    const fd = openAtOnce(libc, path, C.O_WRONLY);
    if (fd >= 0) return pipeOutput(libc, new Poller(libc), new OpenDescriptor(libc, fd));
    if (libc.errno() !== C.ENXIO) throw systemError(libc, libc.errno());
    await delay(RETRY_MILLISECONDS, signal);
  }
}

function openAtOnce(libc: Libc, path: string, access: number): number {
  return libc.open(cString(path), access | C.O_NONBLOCK | C.O_CLOEXEC, 0);
}
