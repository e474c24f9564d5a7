import { abortable } from "../../data/awaitable.ts";
import { tryTo } from "../../host/errors.ts";
import type {
  Child,
  ControllingTerminal,
  Exit,
  ProcessBackend,
  SpawnRequest,
} from "../../host/processes/process.ts";
import { describeSignal } from "../../host/signals.ts";
import { after } from "../../host/timer.ts";
import { Job, type JobStreams, type Program } from "../../runtime/jobs/job.ts";
import { BRIEF_MILLISECONDS, BriefPrograms } from "./brief_programs.ts";
import { KeyboardInput } from "./keyboard_input.ts";

/** A job under job control: its programs are a process group, which owns the terminal in turn. */
export class TerminalJob extends Job {
  /** Told when the job stops. */
  onStop?: () => void;
  /** Puts back the terminal's modes of the moment when it was stopped. */
  restoreModes?: () => void;
  /** It has run `stty`, so a change of the terminal's modes may be meant to last. */
  hasRunStty = false;
  readonly #terminal: ControllingTerminal | undefined;
  readonly #stopped = new Set<Child>();
  /** How many of its builtins are reading the terminal, which the shell must own for that. */
  #readers = 0;
  readonly #brief = new BriefPrograms();
  /** While it is set, the shell keeps the terminal from programs that are not likely to want it. */
  #cancelLateHandOver?: () => void;
  #foregrounded?: PromiseWithResolvers<void>;

  constructor(
    streams: JobStreams,
    isBackground: boolean,
    terminal: ControllingTerminal | undefined,
  ) {
    const { stdin } = streams;
    super(
      { ...streams, stdin: stdin.isTerminal ? new KeyboardInput(stdin, () => this) : stdin },
      isBackground,
    );
    this.#terminal = terminal;
  }

  override spawn(backend: ProcessBackend, request: SpawnRequest, id: number): Program {
    if (this.#terminal !== undefined) this.#planHandOver(request.path);
    const placement = this.#terminal && {
      group: this.#groups().at(0),
      terminal: this.#mayHaveTerminal ? this.#terminal : undefined,
      onStop: (signal: Deno.Signal) => this.#noteStop(program.child, signal),
    };
    let program: Program;
    try {
      program = super.spawn(backend, { ...request, placement }, id);
    } catch (error) {
      // A program can take the terminal and then fail to start.
      this.settleTerminal();
      throw error;
    }
    this.#brief.time(request.path, program.child.exit);
    this.hasRunStty ||= /(^|\/)stty$/.test(request.name);
    program.child.exit.then((exit) => this.#noteExit(program.child, request.name, exit));
    return program;
  }

  /** Reaches the programs' own children too. */
  override signalPrograms(signal: Deno.Signal): void {
    if (this.#terminal === undefined) return super.signalPrograms(signal);
    for (const group of this.#groups()) tryTo(() => Deno.kill(-group, signal));
  }

  override stop(): void {
    if (this.isStopped) return;
    super.stop();
    this.onStop?.();
  }

  override resume(): void {
    this.#stopped.clear();
    super.resume();
  }

  /** Gives it the terminal, and lets it go on. */
  enterForeground(): void {
    this.isBackground = false;
    this.restoreModes?.();
    this.restoreModes = undefined;
    this.settleTerminal();
    if (this.isStopped || this.#stopped.size > 0) this.resume();
    this.#foregrounded?.resolve();
    this.#foregrounded = undefined;
  }

  /** If it is in the foreground, hands the terminal to its programs, or else to the shell. */
  settleTerminal(): void {
    if (this.isBackground) return;
    const group = this.#mayHaveTerminal ? this.#groups().at(0) : undefined;
    if (group === undefined) this.#terminal?.reclaim();
    else this.#terminal?.give(group);
  }

  /** Runs a builtin's read of the terminal, once the job is in the foreground. */
  override async withKeyboard<T>(read: () => Promise<T>): Promise<T> {
    if (this.isBackground) {
      await abortable((this.#foregrounded ??= Promise.withResolvers()).promise, this.signal);
    }
    this.#readers++;
    this.settleTerminal();
    try {
      return await read();
    } finally {
      this.#readers--;
      // A read outlives an interrupted job, and by now the terminal may be another's.
      if (this.programs.size > 0 && this.#mayHaveTerminal) this.enterForeground();
    }
  }

  get #mayHaveTerminal(): boolean {
    return !this.isBackground && this.#readers === 0 && this.#cancelLateHandOver === undefined;
  }

  #planHandOver(path: string): void {
    if (!this.#brief.has(path)) {
      if (this.#cancelLateHandOver !== undefined) this.#handOver();
    } else if (this.programs.size === 0) {
      this.#cancelLateHandOver?.();
      this.#cancelLateHandOver = after(BRIEF_MILLISECONDS, () => this.#handOver());
    }
  }

  /** The programs may have stopped by now, on reaching for the terminal. */
  #handOver(): void {
    this.#cancelLateHandOver?.();
    this.#cancelLateHandOver = undefined;
    if (this.programs.size === 0 || !this.#mayHaveTerminal) return;
    this.settleTerminal();
    this.resume();
  }

  #groups(): number[] {
    return [...new Set([...this.programs].flatMap(({ child }) => child.group ?? []))];
  }

  #noteStop(child: Child, signal: Deno.Signal): void {
    this.#stopped.add(child);
    const wantsTerminal = /^SIGTT/.test(signal) && !this.isBackground;
    if (wantsTerminal && this.#cancelLateHandOver !== undefined) this.#handOver();
    else if (!wantsTerminal || this.#readers === 0) this.#stopIfAllHave();
  }

  /** A pager needs the terminal until it has put the screen back, well after the others stop. */
  #stopIfAllHave(): void {
    if (this.#stopped.size > 0 && this.#stopped.size === this.programs.size) this.stop();
  }

  #noteExit(child: Child, name: string, { signal }: Exit): void {
    this.#stopped.delete(child);
    if (this.programs.size === 0) this.settleTerminal();
    if (this.isStopped && this.programs.size === 0) this.resume();
    else if (this.#readers === 0) this.#stopIfAllHave();
    if (signal === undefined || signal === "SIGPIPE") return;
    if (this.isBackground || this.interruption !== undefined) return;
    // The keys' signals go to the programs alone, which may deal with them and go on.
    if (signal === "SIGINT" || signal === "SIGQUIT") this.halt(signal);
    else tryTo(() => this.streams.stderr.write(`${name}: ${describeSignal(signal)}\n`));
  }
}
