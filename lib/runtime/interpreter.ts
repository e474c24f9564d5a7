import type { Awaitable } from "../data/awaitable.ts";
import { DataTypes } from "../data/data_types.ts";
import type { Datum } from "../data/datum.ts";
import type { Source } from "../diagnostics/source.ts";
import { Environment } from "../host/environment.ts";
import { resolvePath } from "../host/files/paths.ts";
import { openScratch } from "../host/files/scratch.ts";
import { denoFileSystem, type FileSystem } from "../host/files/system.ts";
import type { ProcessBackend } from "../host/processes/process.ts";
import { Spool } from "../streams/spool.ts";
import { interruptible } from "../streams/views.ts";
import { Block } from "./block.ts";
import type { Catalogue } from "./builtin.ts";
import type { Call } from "./call.ts";
import { Commands } from "./commands.ts";
import type { Inspector } from "./compile/redirect.ts";
import { Frame } from "./frame.ts";
import { Job, type JobStreams } from "./jobs/job.ts";
import { type Outcome, outcomeOf } from "./jobs/outcome.ts";
import { NamedPipes } from "./named_pipes.ts";
import type { RunMode } from "./schedule/mode.ts";
import { Module, Scope } from "./scope.ts";
import { Config } from "./settings/config.ts";
import { standardSettings } from "./settings/mod.ts";

/** What a shell starts from. */
export interface InterpreterOptions {
  readonly cwd: string;
  readonly env: Iterable<readonly [string, string]>;
  readonly builtins: Catalogue;
  /** The shell's own command line, its executable first. */
  readonly argv?: readonly string[];
  /** By default, the best that the system and Deno's permissions allow. */
  readonly backend?: ProcessBackend["name"];
  readonly files?: FileSystem;
}

/** How to run a script. */
export interface RunOptions {
  readonly args?: readonly string[];
  readonly mode?: RunMode;
  /** What `exitnum` gives at its start. */
  readonly lastStatus?: number;
  /** Runs it in a module and a scope of its own, not in those that the shell keeps. */
  readonly module?: Module;
}

/** Stands around a command, which it runs by calling `run`. */
export type Watcher = (call: Call, run: () => Awaitable<number | void>) => Awaitable<number | void>;

/** State that a family of builtins keeps in a shell. */
export type StateClass<T> = new (shell: Interpreter) => T;

/** One shell: all of its state, and the means to run code in it. */
export class Interpreter {
  cwd: string;
  readonly env: Environment;
  readonly argv: readonly string[];
  readonly files: FileSystem;
  readonly commands: Commands;
  readonly types: DataTypes = new DataTypes();
  readonly config: Config = new Config(standardSettings);
  readonly pipes: NamedPipes = new NamedPipes();
  readonly globals = new Map<string, Datum>();
  /** The module and the variables that one top-level script leaves to the next. */
  readonly module: Module = new Module("whelk/main");
  readonly variables = new Map<string, Datum>();
  /** The jobs that are running, each with a promise of its end. */
  readonly jobs = new Map<Job, Promise<Outcome>>();
  isInteractive = false;
  isDebugging = false;
  /** All of `watchCommands` as one, and absent while there are none, which is faster. */
  watcher?: Watcher;
  /** The signals that the script handles itself. */
  readonly trappedSignals = new Set<Deno.Signal>();
  readonly #watchers = new Set<Watcher>();
  /** Checks the commands that have a test's redirect. */
  inspector?: Inspector;
  readonly #backendName?: ProcessBackend["name"];
  readonly #states = new Map<StateClass<unknown>, unknown>();
  #backend?: Promise<ProcessBackend>;
  #lastId = 0;

  constructor(options: InterpreterOptions) {
    this.cwd = options.cwd;
    this.env = options.env instanceof Environment ? options.env : new Environment(options.env);
    this.env.set("PWD", options.cwd);
    this.globals.set("PWDHIST", [options.cwd]);
    this.argv = options.argv ?? ["whelk"];
    this.files = options.files ?? denoFileSystem;
    this.commands = new Commands(options.builtins);
    this.#backendName = options.backend;
  }

  get home(): string | undefined {
    return this.env.get("HOME") || this.env.get("USERPROFILE") || undefined;
  }

  /** Makes a path absolute, from the shell's working folder. */
  resolve(path: string): string {
    return resolvePath(this.cwd, path, this.files.platform);
  }

  createSpool(): Spool {
    return new Spool(() => openScratch({ cwd: this.cwd, env: this.env.toRecord() }, this.files));
  }

  backend(): Promise<ProcessBackend> {
    return this.#backend ??= import("../host/processes/backend.ts").then(({ loadBackend }) =>
      loadBackend(this.#backendName)
    );
  }

  /** This shell's one instance of a class, made on first use. Its `dispose` is called, if any. */
  state<T>(State: StateClass<T>): T {
    if (!this.#states.has(State)) this.#states.set(State, new State(this));
    return this.#states.get(State) as T;
  }

  /** Puts a watcher around every command, until the function that is returned is called. */
  watchCommands(watcher: Watcher): () => void {
    const combine = (): void => {
      this.watcher = [...this.#watchers].reduce<Watcher | undefined>(
        (inner, outer) => inner ? (call, run) => outer(call, () => inner(call, run)) : outer,
        undefined,
      );
    };
    this.#watchers.add(watcher);
    combine();
    return () => {
      this.#watchers.delete(watcher);
      combine();
    };
  }

  /** A number that nothing else in this shell has been given. */
  nextId(): number {
    return ++this.#lastId;
  }

  /** Runs a script as a job. Its errors go to the job's stderr, and none is thrown. */
  run(source: Source, job: Job, options: RunOptions = {}): Promise<Outcome> {
    const { args = [], mode, module, lastStatus = 0 } = options;
    const variables = module === undefined ? this.variables : undefined;
    const scope = new Scope(module ?? this.module, source.name, args, variables);
    scope.isTopLevel = true;
    return this.runJob(job, scope, (frame) => {
      frame.mode = mode ?? scope.module.mode;
      frame.status = lastStatus;
      return Block.ofSource(source).run(frame);
    });
  }

  /** Runs code that no command waits for, such as the block of `bg` or of an event. */
  runDetached(
    streams: JobStreams,
    module: Module,
    work: (frame: Frame) => Awaitable<number>,
  ): { job: Job; outcome: Promise<Outcome> } {
    const job = new Job(streams, true);
    return { job, outcome: this.runJob(job, new Scope(module, module.name, []), work) };
  }

  /** Runs any work as a job, in a frame of its own. */
  runJob(job: Job, scope: Scope, work: (frame: Frame) => Awaitable<number>): Promise<Outcome> {
    const { stdin, stdout, stderr } = job.streams;
    const frame = new Frame(
      this,
      job,
      scope,
      interruptible(stdin, () => job.signal),
      stdout,
      stderr,
    );
    const { promise, resolve } = Promise.withResolvers<Outcome>();
    job.id = this.nextId();
    this.jobs.set(job, promise);
    resolve(outcomeOf(work, frame).finally(() => this.jobs.delete(job)));
    return promise;
  }

  /** Ends every job, and closes everything that the shell has open. */
  async dispose(): Promise<void> {
    for (const state of this.#states.values()) await (state as Partial<Disposes>).dispose?.();
    for (const job of this.jobs.keys()) job.interrupt("SIGTERM");
    await Promise.all(this.jobs.values());
    await this.pipes.dispose();
    await (await this.#backend)?.settle?.();
  }
}

interface Disposes {
  dispose(): Awaitable<void>;
}
