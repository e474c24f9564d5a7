/** What Deno has no way to do with the standard streams. */

import { type Libc, loadLibc, systemError } from "./libc.ts";
import { C } from "./signatures.ts";

const MOST_BYTES = 1 << 30;

/** Writes to a descriptor that may block, or be non-blocking. Gives false if FFI cannot be used. */
export async function writeDirectly(fd: number, bytes: Uint8Array): Promise<boolean> {
  const libc = loadLibc();
  if (libc === undefined) return false;
  for (let rest = bytes as Uint8Array<ArrayBuffer>; rest.length > 0;) {
    let count = await libc.writeAsync(fd, rest, BigInt(Math.min(rest.length, MOST_BYTES)));
    if (count < 0) {
      // The other thread's errno is out of sight. Once ready, one byte from here cannot block.
      await libc.pollAsync(Int32Array.of(fd, C.POLLOUT), 1n, -1);
      count = libc.write(fd, rest, 1n);
      const errno = libc.errno();
      if (count < 0 && errno !== C.EAGAIN && errno !== C.EINTR) throw systemError(libc, errno);
    }
    rest = rest.subarray(Math.max(count, 0));
  }
  return true;
}

/** Whether a pipe's reader is known to have left. */
export function hasLostReader(fd: number): boolean {
  const libc = loadLibc();
  return libc !== undefined && (stateOf(libc, fd, C.POLLOUT) & (C.POLLERR | C.POLLHUP)) !== 0;
}

/** Makes a function that reads a byte if one is there already, and gives null at the end. */
export function readyBytes(fd: number): () => number | null | undefined {
  const libc = loadLibc();
  const byte = new Uint8Array(1);
  return () => {
    if (libc === undefined || (stateOf(libc, fd, C.POLLIN) & C.POLLIN) === 0) return undefined;
    const count = libc.read(fd, byte, 1n);
    if (count < 0) return undefined;
    return count === 0 ? null : byte[0];
  };
}

const entry = new Int32Array(2);

/** The events that `poll` reports at this instant. */
function stateOf(libc: Libc, fd: number, events: number): number {
  entry[0] = fd;
  entry[1] = events;
  libc.poll(entry, 1n, 0);
  return entry[1] >>> 16;
}
