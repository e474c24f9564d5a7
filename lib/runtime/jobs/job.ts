import type { Awaitable } from "../../data/awaitable.ts";
import { checkMemory } from "../../data/memory.ts";
import type { Diagnostic } from "../../diagnostics/error.ts";
import type { Location } from "../../diagnostics/source.ts";
import type { Child, Exit, ProcessBackend, SpawnRequest } from "../../host/processes/process.ts";
import { nextTurn } from "../../host/timer.ts";
import type { Input, Output } from "../../streams/io.ts";
import type { Call } from "../call.ts";
import type { StageRun } from "../schedule/upstream.ts";
import { Interrupted } from "../unwind.ts";

/** How long code may run before the event loop gets a turn. */
const SLICE_MS = 10;
/** Reading the clock costs more than a turn of a simple loop, so it is not read on each. */
const TURNS_BETWEEN_CLOCKS = 64;

/** The streams that a job was started with. */
export interface JobStreams {
  /** What a program reads when nothing is piped into it. */
  readonly stdin: Input;
  readonly stdout: Output;
  readonly stderr: Output;
}

/** A program that is running for a job. */
export interface Program {
  readonly id: number;
  readonly argv: readonly string[];
  readonly child: Child;
  /** Its exit, unless the job stops waiting for that. */
  readonly ended: PromiseWithResolvers<Exit>;
}

/** Sees what a job is about to do, and throws to forbid it. */
export interface Guard {
  command(call: Call): void;
  redirect(target: string): void;
  /** A change to a variable that is not the code's own. */
  sharedVariable(name: string): void;
}

/** Code that is started and stopped as one: a script, a line at the prompt, a `bg` block. */
export class Job {
  /** Its function ID, once it runs. */
  id = 0;
  /** Its code or its name. A job without one is the shell's own business, and is never listed. */
  title?: string;
  /** The job at the root of the `bg` blocks that led to it. */
  origin: Job = this;
  /** It is a line that was entered at the prompt. */
  isTyped = false;
  readonly programs = new Set<Program>();
  /** How many stages of its pipelines are under way. */
  runningStages = 0;
  interruption: Interrupted | undefined = undefined;
  /** The error that was shown last. */
  lastError?: Diagnostic;
  /** The pipeline that failed last. */
  lastFailure?: Location;
  /** The stages of the pipeline of several that ended last. */
  lastStages?: readonly StageRun[];
  /** `|>` and `>>` show their diff and write nothing. */
  previewsWrites = false;
  guard: Guard | undefined = undefined;
  #controller?: AbortController;
  #pause: PromiseWithResolvers<void> | undefined = undefined;
  #awaitTurn?: () => Promise<void>;
  #turns = 0;
  #sliceEnd = Date.now() + SLICE_MS;

  constructor(readonly streams: JobStreams, public isBackground: boolean = false) {}

  /** Aborts, with an `Interrupted` as its reason, when the job is interrupted. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.interruption !== undefined) this.#controller.abort(this.interruption);
    return this.#controller.signal;
  }

  get isStopped(): boolean {
    return this.#pause !== undefined;
  }

  /** Starts a program, which is the job's until it ends. */
  spawn(backend: ProcessBackend, request: SpawnRequest, id: number): Program {
    const child = backend.spawn(request);
    const argv = [request.name, ...request.args];
    const program: Program = { id, argv, child, ended: Promise.withResolvers() };
    this.programs.add(program);
    child.exit.then((exit) => {
      this.programs.delete(program);
      program.ended.resolve(exit);
    }, program.ended.reject);
    return program;
  }

  /** Wraps a builtin's use of the keyboard, which under job control must wait its turn. */
  withKeyboard<T>(use: () => Promise<T>): Promise<T> {
    return use();
  }

  signalPrograms(signal: Deno.Signal): void {
    for (const { child } of this.programs) child.kill(signal);
  }

  /** Ends the job's own code, and passes the signal on to its programs. */
  interrupt(signal: Deno.Signal): void {
    this.signalPrograms(signal);
    this.halt(signal);
  }

  /** Ends the job's own code, for a signal that its programs have had already. */
  halt(signal: Deno.Signal): void {
    this.interruption ??= new Interrupted(signal);
    this.#controller?.abort(this.interruption);
    if (this.isStopped) this.resume();
  }

  /** Interrupts it, and has it end as if it had called `exit`. */
  exit(status: number): void {
    this.interruption ??= new Interrupted("SIGTERM", status);
    this.interrupt("SIGTERM");
  }

  /** Ends the job's own code, and leaves its programs running. */
  abandon(): void {
    this.halt("SIGHUP");
    for (const { ended } of this.programs) ended.resolve({ status: this.interruption!.status });
    this.programs.clear();
  }

  /** Takes it out of the foreground, and pauses its own code until `resume`. */
  stop(): void {
    this.isBackground = true;
    this.#pause ??= Promise.withResolvers();
  }

  resume(): void {
    this.signalPrograms("SIGCONT");
    this.#pause?.resolve();
    this.#pause = undefined;
  }

  /** Call after a wait: it throws if the job was interrupted, and waits while it is stopped. */
  proceed(): Awaitable<void> {
    this.check();
    return this.#pause?.promise.then(() => this.proceed());
  }

  /** Throws if the job has been interrupted. */
  check(): void {
    if (this.interruption !== undefined) throw this.interruption;
  }

  /** Lets signals and timers in now and then. Loops call it on each turn. */
  pace(): Awaitable<void> {
    this.check();
    if (this.#pause !== undefined) return this.proceed();
    if (++this.#turns < TURNS_BETWEEN_CLOCKS) return;
    this.#turns = 0;
    if (Date.now() >= this.#sliceEnd) return this.#giveWay();
  }

  async #giveWay(): Promise<void> {
    await (this.#awaitTurn ?? nextTurn())();
    this.#awaitTurn = nextTurn();
    checkMemory();
    this.#sliceEnd = Date.now() + SLICE_MS;
    await this.proceed();
  }
}
