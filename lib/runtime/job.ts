import type { Awaitable } from "../data/awaitable.ts";
import type { Diagnostic } from "../diagnostics/error.ts";
import type { Location } from "../diagnostics/source.ts";
import type { Child } from "../host/process.ts";
import type { Input, Output } from "../streams/io.ts";
import type { Block } from "./block.ts";
import type { Call } from "./call.ts";
import type { StageRun } from "./schedule/upstream.ts";
import { Interrupted } from "./unwind.ts";

/** How long code may run before the event loop gets a turn. */
const SLICE_MS = 20;
/** Reading the clock costs more than a turn of a simple loop, so it is not read on each. */
const TURNS_BETWEEN_CLOCKS = 64;

/** The streams that a job was started with. */
export interface JobStreams {
  /** What a program reads when nothing is piped into it. */
  readonly stdin: Input;
  readonly stdout: Output;
  readonly stderr: Output;
}

/** Code that is started and stopped as one: a script, a line at the prompt, a `bg` block. */
export class Job {
  /** The programs that are running for it. */
  readonly children = new Set<Child>();
  interruption: Interrupted | undefined = undefined;
  /** The error that was shown last. */
  lastError?: Diagnostic;
  /** The pipeline that failed last. */
  lastFailure?: Location;
  /** The stages of the pipeline of several that ended last. */
  lastStages?: readonly StageRun[];
  /** Blocks that hold interpolated values, by their text, which must never be parsed again. */
  templateBlocks?: Map<string, Block>;
  /** `|>` and `>>` show their diff and write nothing. */
  previewsWrites = false;
  /** Sees each command before it runs, and throws to forbid it. */
  guard: ((call: Call) => void) | undefined = undefined;
  #controller?: AbortController;
  #turns = 0;
  #sliceEnd = Date.now() + SLICE_MS;

  constructor(readonly streams: JobStreams, readonly isBackground: boolean = false) {}

  /** Aborts, with an `Interrupted` as its reason, when the job is interrupted. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.interruption !== undefined) this.#controller.abort(this.interruption);
    return this.#controller.signal;
  }

  /** Stops the job's own code, and passes the signal on to its programs. */
  interrupt(signal: Deno.Signal): void {
    this.interruption ??= new Interrupted(signal);
    this.#controller?.abort(this.interruption);
    for (const child of this.children) child.kill(signal);
  }

  /** Throws if the job has been interrupted. */
  check(): void {
    if (this.interruption !== undefined) throw this.interruption;
  }

  /** Lets signals and timers in now and then. Loops call it on each turn. */
  pace(): Awaitable<void> {
    this.check();
    if (++this.#turns < TURNS_BETWEEN_CLOCKS) return;
    this.#turns = 0;
    if (Date.now() >= this.#sliceEnd) return this.#giveWay();
  }

  async #giveWay(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    this.#sliceEnd = Date.now() + SLICE_MS;
    this.check();
  }
}
