/** Job control at the prompt: which job has the terminal, and what the keys' signals do. */

import { oneLine } from "../../builtins/jobs/tasks.ts";
import { toText } from "../../data/coerce.ts";
import type { Source } from "../../diagnostics/source.ts";
import { visible } from "../../diagnostics/visible.ts";
import { tryTo } from "../../host/errors.ts";
import type { ControllingTerminal } from "../../host/processes/process.ts";
import { describeSignal, onSignal, signalNumber } from "../../host/signals.ts";
import { stayAlive } from "../../host/timer.ts";
import { Block } from "../../runtime/block.ts";
import { callFunction } from "../../runtime/function.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import type { Job, JobStreams } from "../../runtime/jobs/job.ts";
import type { Outcome } from "../../runtime/jobs/outcome.ts";
import { JobTable, type Supervisor } from "../../runtime/jobs/table.ts";
import { TerminalJob } from "./terminal_job.ts";

/** The status of a line that was stopped before its end. */
export const STOPPED_STATUS: number = 128 + signalNumber("SIGTSTP");

/** Takes the terminal and the signals for an interactive shell, until it is closed. */
export async function startJobControl(shell: Interpreter): Promise<JobControl> {
  return new JobControl(shell, (await shell.backend()).takeTerminal?.());
}

/** Runs the lines that are entered at the prompt. */
export class JobControl implements Supervisor {
  /** Gives a status when the session must end: background code called `exit`, or a hang-up came. */
  readonly exited: Promise<number>;
  readonly #shell: Interpreter;
  readonly #table: JobTable;
  readonly #releases: (() => void)[] = [stayAlive()];
  #foreground?: TerminalJob;
  #notices: string[] = [];

  constructor(shell: Interpreter, readonly terminal: ControllingTerminal | undefined) {
    this.#shell = shell;
    this.#table = shell.state(JobTable);
    this.#table.supervisor = this;
    this.#table.onEnd = (number, job, outcome) => this.#note(number, job, endingOf(outcome));
    this.exited = new Promise((resolve) => this.#table.onExit = resolve);
    this.#listen("SIGINT", () => this.#interrupt("SIGINT"));
    this.#listen("SIGQUIT", () => this.#interrupt("SIGQUIT"));
    this.#listen("SIGTSTP", () => this.#suspend());
    this.#listen("SIGHUP", () => this.#hangUp());
    this.#listen("SIGTERM", () => this.#foreground?.interrupt("SIGTERM"));
  }

  /** Runs a line until it ends or is stopped. The terminal must be cooked, with no read pending. */
  run(source: Source, streams: JobStreams, lastStatus: number): Promise<Outcome> {
    const job = this.#table.create(streams, source.text, false);
    job.isTyped = true;
    return this.attend(job, this.#shell.run(source, job, { lastStatus }));
  }

  /** What has become of other jobs since the last call, a line for each. */
  notices(): string[] {
    return this.#notices.splice(0);
  }

  /** Says whether leaving would end stopped jobs, and if so leaves a notice. */
  warnOfStopped(): boolean {
    const hasStopped = this.#table.listed.values().some((job) => job.isStopped);
    if (hasStopped) this.#notices.push("There are stopped jobs. Exit again to end them.");
    return hasStopped;
  }

  close(): void {
    for (const job of this.#table.listed.values()) if (job.isStopped) job.interrupt("SIGHUP");
    for (const release of this.#releases) release();
    this.#table.supervisor = undefined;
    this.terminal?.close();
  }

  createJob(streams: JobStreams, isBackground: boolean): Job {
    const job = new TerminalJob(streams, isBackground, this.terminal);
    job.onStop = () => this.#noteStop(job);
    return job;
  }

  async attend(job: Job, outcome: Promise<Outcome>): Promise<Outcome> {
    if (!(job instanceof TerminalJob)) return await outcome;
    const [outer, { onStop }] = [this.#foreground, job];
    const restoreModes = this.terminal?.saveModes();
    const stopped = new Promise<undefined>((resolve) => job.onStop = () => resolve(undefined));
    this.#foreground = job;
    job.enterForeground();
    const ended = await Promise.race([outcome, stopped]);
    job.onStop = onStop;
    this.#foreground = outer;
    this.terminal?.reclaim();
    if (ended === undefined) job.restoreModes = this.terminal?.saveModes();
    if (!(job.hasRunStty && this.terminal?.isCooked())) restoreModes?.();
    outer?.settleTerminal();
    if (ended !== undefined) return ended;
    this.#noteStop(job);
    await this.#runStopFunction(job);
    return { status: STOPPED_STATUS };
  }

  #listen(signal: Deno.Signal, listener: () => void): void {
    // Windows has few signals.
    tryTo(() => this.#releases.push(onSignal(signal, listener)));
  }

  /** Without process groups the programs have had the signal too, and their exits will tell. */
  #interrupt(signal: Deno.Signal): void {
    const job = this.#foreground;
    if (this.terminal !== undefined || job?.programs.size === 0) job?.interrupt(signal);
  }

  #suspend(): void {
    this.#foreground?.signalPrograms("SIGTSTP");
    this.#foreground?.stop();
  }

  #hangUp(): void {
    for (const job of this.#shell.jobs.keys()) job.interrupt("SIGHUP");
    this.#table.onExit?.(128 + signalNumber("SIGHUP"));
  }

  #noteStop(job: Job): void {
    const outcome = this.#shell.jobs.get(job);
    if (outcome === undefined) return;
    const number = this.#table.list(job, outcome);
    if (this.#setting("stop-status-enabled") === "true") this.#note(number, job, "stopped");
  }

  async #runStopFunction({ programs: [program], streams }: Job): Promise<void> {
    const text = this.#setting("stop-status-func").trim();
    if (text === "" || program === undefined || this.#setting("stop-status-enabled") !== "true") {
      return;
    }
    const { module } = this.#shell;
    const name = "stop-status-func";
    const definition = { name, module, body: Block.ofText({ name, text }) };
    const params = [`${program.child.pid}`];
    await this.#shell.runDetached(
      streams,
      module,
      (frame) => callFunction(definition, params, frame),
    ).outcome;
  }

  #setting(key: string): string {
    const { config } = this.#shell;
    return toText(config.value(config.find("shell", key)));
  }

  #note(number: number, job: Job, state: string): void {
    this.#notices.push(`[%${number}] ${state}  ${visible(oneLine(job.title ?? ""))}`);
  }
}

function endingOf({ status, signal }: Outcome): string {
  if (signal !== undefined) return describeSignal(signal);
  return status === 0 ? "done" : `failed with status ${status}`;
}
