import type { PipeEnd } from "../processes/process.ts";
import { fcntl, type Libc, systemError } from "./libc.ts";
import { C } from "./signatures.ts";

/** A descriptor that is closed only once, since its number may belong to another by then. */
export class OpenDescriptor implements PipeEnd {
  isClosed = false;
  readonly #libc: Libc;

  constructor(libc: Libc, readonly fd: number) {
    this.#libc = libc;
  }

  close(): void {
    if (!this.isClosed) this.#libc.close(this.fd);
    this.isClosed = true;
  }
}

/** Makes a pipe that programs do not inherit. */
export function openPipe(libc: Libc): { read: OpenDescriptor; write: OpenDescriptor } {
  const fds = new Int32Array(2);
  const isAtomic = libc.has("pipe2");
  if ((isAtomic ? libc.pipe2(fds, C.O_CLOEXEC) : libc.pipe(fds)) < 0) {
    throw systemError(libc, libc.errno());
  }
  if (!isAtomic) { for (const fd of fds) fcntl(libc, fd, C.F_SETFD, C.FD_CLOEXEC); }
  return { read: new OpenDescriptor(libc, fds[0]), write: new OpenDescriptor(libc, fds[1]) };
}
