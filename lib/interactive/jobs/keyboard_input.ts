import type { Awaitable } from "../../data/awaitable.ts";
import type { Descriptor, Input } from "../../streams/io.ts";
import type { TerminalJob } from "./terminal_job.ts";

/** The terminal as the stdin of one job, whose builtins may read it only in the foreground. */
export class KeyboardInput implements Input {
  readonly isTerminal = true;
  readonly descriptor?: Descriptor;
  readonly #source: Input;
  readonly #job: () => TerminalJob;

  constructor(source: Input, job: () => TerminalJob) {
    this.#source = source instanceof KeyboardInput ? source.#source : source;
    this.#job = job;
    this.descriptor = source.descriptor;
  }

  type(): Awaitable<string> {
    return this.#source.type();
  }

  async read(): Promise<Uint8Array | null> {
    const job = this.#job();
    while (true) {
      const chunk = await job.withKeyboard(() => this.#source.read());
      // After Ctrl-Z the prompt takes the read over, which looks like the end of input.
      if (chunk !== null || !job.isBackground || job.interruption !== undefined) return chunk;
    }
  }

  unread(bytes: Uint8Array): void {
    this.#source.unread(bytes);
  }

  cancel(): void {}
}
