import type { Exit, Placement } from "../processes/process.ts";
import { listSignals } from "../signals.ts";
import { after } from "../timer.ts";
import type { Libc } from "./libc.ts";
import { C } from "./signatures.ts";

/** A listener for a signal does not keep the event loop alive. This timer does. */
const CHECK_MILLISECONDS = 250;
const STOPPED = 0x7f;

interface Watched {
  readonly onExit: (exit: Exit) => void;
  readonly onStop?: Placement["onStop"];
}

/** Collects the programs that have ended. It asks for each by pid, as the host may have its own. */
export class Reaper {
  readonly #libc: Libc;
  readonly #watched = new Map<number, Watched>();
  readonly #status = new Int32Array(1);
  #stopTimer?: () => void;

  constructor(libc: Libc) {
    this.#libc = libc;
  }

  /** Call before a program starts: a SIGCHLD that the shell was left ignoring discards statuses. */
  listen(): void {
    if (this.#stopTimer !== undefined) return;
    Deno.addSignalListener("SIGCHLD", this.#checkAll);
    this.#checkLater();
    // This stops the listening if the program cannot start.
    queueMicrotask(this.#checkAll);
  }

  /** Waits for a program to end. */
  watch(pid: number, onStop?: Placement["onStop"]): Promise<Exit> {
    return new Promise((onExit) => this.#watched.set(pid, { onExit, onStop }));
  }

  /** Whether a pid still means the program that was watched. */
  has(pid: number): boolean {
    return this.#watched.has(pid);
  }

  readonly #checkAll = (): void => {
    for (const [pid, watched] of this.#watched) this.#check(pid, watched);
    if (this.#watched.size > 0 || this.#stopTimer === undefined) return;
    Deno.removeSignalListener("SIGCHLD", this.#checkAll);
    this.#stopTimer();
    this.#stopTimer = undefined;
  };

  #checkLater(): void {
    this.#stopTimer = after(CHECK_MILLISECONDS, () => {
      this.#checkLater();
      this.#checkAll();
    });
  }

  #check(pid: number, { onExit, onStop }: Watched): void {
    // It stays 0 if something else in the host process has collected the program.
    this.#status[0] = 0;
    if (this.#libc.waitpid(pid, this.#status, C.WNOHANG | (onStop ? C.WUNTRACED : 0)) === 0) return;
    const cause = this.#status[0] & 0x7f;
    const code = (this.#status[0] >> 8) & 0xff;
    if (cause === STOPPED) return onStop?.(listSignals()[code - 1]);
    this.#watched.delete(pid);
    onExit(
      cause === 0 ? { status: code } : { status: 128 + cause, signal: listSignals()[cause - 1] },
    );
  }
}
