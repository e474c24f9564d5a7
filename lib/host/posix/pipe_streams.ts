/** The shell's ends of the pipes to a program. They are non-blocking, and used from this thread. */

import type { Awaitable } from "../../data/awaitable.ts";
import { encodeText } from "../../data/text.ts";
import { BrokenPipe, type Input } from "../../streams/io.ts";
import { pullInput } from "../../streams/read.ts";
import type { ChildInput } from "../processes/process.ts";
import { fcntl, type Libc } from "./libc.ts";
import type { OpenDescriptor } from "./pipe.ts";
import type { Poller } from "./poller.ts";
import { C, IS_DARWIN } from "./signatures.ts";

/** What a busy pipe is grown to. Linux rations this memory by user, so quiet ones stay small. */
const LARGE_PIPE_BYTES = 1024 * 1024;
const READ_BYTES = 256 * 1024;
/** A pipe that is always ready must still let the event loop turn. */
const SLICE_MILLISECONDS = 20;

let readBuffer: Uint8Array<ArrayBuffer> | undefined;

/** Reads what a program writes. */
export function pipeInput(libc: Libc, poller: Poller, descriptor: OpenDescriptor): Input {
  const end = new ShellEnd(libc, poller, descriptor, C.POLLIN);
  return pullInput(async () => {
    const buffer = readBuffer ??= new Uint8Array(READ_BYTES);
    while (true) {
      const count = end.transfer(libc.read, buffer);
      if (count === undefined) await end.ready();
      else return count === 0 ? null : buffer.slice(0, count);
    }
  }, { cancel: () => end.close() });
}

/** Writes what a program reads. */
export function pipeOutput(libc: Libc, poller: Poller, descriptor: OpenDescriptor): ChildInput {
  const end = new ShellEnd(libc, poller, descriptor, C.POLLOUT);
  let waiting: Promise<void> | undefined;

  /** Writes what fits, and gives the rest. */
  function writeSome(bytes: Uint8Array): Uint8Array {
    if (bytes.length === 0) return bytes;
    const count = end.transfer(libc.write, bytes.subarray(0, LARGE_PIPE_BYTES));
    if (count === 0) throw new BrokenPipe(output);
    return bytes.subarray(count ?? 0);
  }

  async function writeRest(rest: Uint8Array): Promise<void> {
    for (; rest.length > 0; rest = writeSome(rest)) await end.ready();
  }

  const output: ChildInput = {
    setType(): void {},
    write(data: Uint8Array | string): Awaitable<void> {
      const bytes = typeof data === "string" ? encodeText(data) : data;
      const rest = waiting === undefined ? writeSome(bytes) : bytes;
      if (rest.length === 0) return;
      // Several jobs may write at once, and their writes must not be mixed.
      const written = (waiting?.then(() => writeRest(rest)) ?? writeRest(rest)).finally(() => {
        if (waiting === written) waiting = undefined;
      });
      return waiting = written;
    },
    close: () => end.close(),
  };
  return output;
}

class ShellEnd {
  #moved = 0;
  #sliceEnd = Date.now() + SLICE_MILLISECONDS;

  constructor(
    private readonly libc: Libc,
    private readonly poller: Poller,
    private readonly descriptor: OpenDescriptor,
    private readonly events: number,
  ) {
    fcntl(libc, descriptor.fd, C.F_SETFL, C.O_NONBLOCK);
  }

  /** Reads or writes once. Gives the count, 0 once closed, or nothing if it is time to wait. */
  transfer(call: Libc["read" | "write"], bytes: Uint8Array): number | undefined {
    const { fd, isClosed } = this.descriptor;
    if (isClosed) return 0;
    if (Date.now() > this.#sliceEnd) return undefined;
    const count = call(fd, bytes as Uint8Array<ArrayBuffer>, BigInt(bytes.length));
    const errno = this.libc.errno();
    if (count < 0 && (errno === C.EAGAIN || errno === C.EINTR)) return undefined;
    if (count <= 0) this.close();
    else this.#growIfBusy(count);
    return Math.max(count, 0);
  }

  async ready(): Promise<void> {
    if (!this.descriptor.isClosed) await this.poller.ready(this.descriptor.fd, this.events);
    this.#sliceEnd = Date.now() + SLICE_MILLISECONDS;
  }

  close(): void {
    if (!this.descriptor.isClosed) this.poller.forget(this.descriptor.fd);
    this.descriptor.close();
  }

  #growIfBusy(count: number): void {
    const wasQuiet = this.#moved < LARGE_PIPE_BYTES;
    this.#moved += count;
    if (wasQuiet && this.#moved >= LARGE_PIPE_BYTES && !IS_DARWIN) {
      fcntl(this.libc, this.descriptor.fd, C.F_SETPIPE_SZ, LARGE_PIPE_BYTES);
    }
  }
}
