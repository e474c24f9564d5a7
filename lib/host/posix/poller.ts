import type { Libc } from "./libc.ts";
import { type OpenDescriptor, openPipe } from "./pipe.ts";
import { C } from "./signatures.ts";

/** How long one `poll` may last when there is no descriptor to spare for ending it early. */
const NO_ALARM_MILLISECONDS = 10;

interface Waiter {
  readonly fd: number;
  readonly events: number;
  readonly resolve: () => void;
}

/** Waits for any number of descriptors with one `poll`, on one thread, and only while it must. */
export class Poller {
  readonly #libc: Libc;
  readonly #waiters = new Set<Waiter>();
  #running?: Promise<void>;
  /** Closing it ends the `poll` under way, to start another on the descriptors of the moment. */
  #alarm?: OpenDescriptor;

  constructor(libc: Libc) {
    this.#libc = libc;
  }

  /** Resolves when a descriptor may be ready for `events`, or is forgotten. */
  ready(fd: number, events: number): Promise<void> {
    const { promise, resolve } = Promise.withResolvers<void>();
    this.#waiters.add({ fd, events, resolve });
    this.#alarm?.close();
    this.#running ??= Promise.resolve().then(() => this.#run());
    return promise;
  }

  /** Stops waiting for a descriptor that is about to be closed. */
  forget(fd: number): void {
    for (const waiter of this.#waiters) {
      if (waiter.fd !== fd) continue;
      this.#release(waiter);
      this.#alarm?.close();
    }
  }

  /** Resolves once a `poll` that nothing waits for any more has returned. */
  async settle(): Promise<void> {
    if (this.#waiters.size === 0) await this.#running;
  }

  async #run(): Promise<void> {
    while (this.#waiters.size > 0) await this.#pollOnce([...this.#waiters]);
    this.#running = undefined;
  }

  async #pollOnce(waiters: readonly Waiter[]): Promise<void> {
    const alarm = this.#openAlarm();
    this.#alarm = alarm?.write;
    // A `struct pollfd` is an int, then two shorts: the events asked for, and those that happened.
    const fds = new Int32Array(2 * waiters.length + 2);
    waiters.forEach(({ fd, events }, index) => fds.set([fd, events], 2 * index));
    fds.set([alarm?.read.fd ?? -1, C.POLLIN], 2 * waiters.length);
    await this.#libc.pollAsync(fds, BigInt(waiters.length + 1), alarm ? -1 : NO_ALARM_MILLISECONDS);
    alarm?.read.close();
    alarm?.write.close();
    waiters.forEach((waiter, index) => {
      if (fds[2 * index + 1] >>> 16 !== 0) this.#release(waiter);
    });
  }

  #openAlarm(): ReturnType<typeof openPipe> | undefined {
    try {
      return openPipe(this.#libc);
    } catch {
      return undefined;
    }
  }

  #release(waiter: Waiter): void {
    this.#waiters.delete(waiter);
    waiter.resolve();
  }
}
