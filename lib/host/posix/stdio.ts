import { loadLibc, systemError } from "./libc.ts";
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
  const entry = Int32Array.of(fd, C.POLLOUT);
  loadLibc()?.poll(entry, 1n, 0);
  return ((entry[1] >>> 16) & (C.POLLERR | C.POLLHUP)) !== 0;
}
