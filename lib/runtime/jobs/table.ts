import type { ControllingTerminal } from "../../host/processes/process.ts";
import { inputOf } from "../../streams/read.ts";
import type { Interpreter } from "../interpreter.ts";
import { Job, type JobStreams } from "./job.ts";
import type { Outcome } from "./outcome.ts";

/** How many jobs that have ended a script can still ask the status of. */
const MAX_REMEMBERED = 1000;

/** What an interactive shell adds to its jobs: the terminal. */
export interface Supervisor {
  /** Absent where programs cannot be put in process groups. */
  readonly terminal: ControllingTerminal | undefined;
  createJob(streams: JobStreams, isBackground: boolean): Job;
  /** Runs a job in the foreground until it ends or is stopped. */
  attend(job: Job, outcome: Promise<Outcome>): Promise<Outcome>;
}

/** The jobs that the user can name as `%1`: those in the background, and those that are stopped. */
export class JobTable {
  supervisor?: Supervisor;
  /** Told of each job that ends while it is in the background. */
  onEnd?: (number: number, job: Job, outcome: Outcome) => void;
  /** Told when code in the background calls `exit`. */
  onExit?: (status: number) => void;
  /** By number, the most recently listed last. */
  readonly listed = new Map<number, Job>();
  /** The statuses of a script's jobs that ended before it waited for them, by number. */
  readonly #ended = new Map<number, number>();
  readonly #numbers = new Map<Job, number>();
  readonly #shell: Interpreter;
  #nextNumber = 1;

  constructor(shell: Interpreter) {
    this.#shell = shell;
  }

  /** Makes a job that takes part in job control, if there is any. */
  create(streams: JobStreams, title: string, isBackground: boolean): Job {
    // Only a terminal can keep a background job from taking input that is meant for another.
    const mayRead = !isBackground || (this.supervisor?.terminal && streams.stdin.isTerminal);
    if (!mayRead) streams = { ...streams, stdin: inputOf("") };
    const job = this.supervisor?.createJob(streams, isBackground) ?? new Job(streams, isBackground);
    job.title = title;
    return job;
  }

  /** Waits for a job in the foreground. */
  attend(job: Job, outcome: Promise<Outcome>): Promise<Outcome> {
    return this.supervisor?.attend(job, outcome) ?? outcome;
  }

  /** Lists a running job until it ends, as the most recent, and gives its number. */
  list(job: Job, outcome: Promise<Outcome>): number {
    let number = this.#numbers.get(job);
    if (number === undefined) {
      this.#numbers.set(job, number = this.#nextNumber++);
      outcome.then((ended) => this.#remove(job, ended));
    }
    this.listed.delete(number);
    this.listed.set(number, job);
    return number;
  }

  /** Takes the status of a job that has ended: the one of that number, or else the latest. */
  collect(number: number = Math.max(...this.#ended.keys())): number | undefined {
    const status = this.#ended.get(number);
    this.#ended.delete(number);
    return status;
  }

  /** Ends the script or the session, for code that called `exit` with nothing waiting for it. */
  exit(status: number): void {
    for (const job of this.#shell.jobs.keys()) if (!job.isBackground) job.exit(status);
    this.onExit?.(status);
  }

  #remove(job: Job, outcome: Outcome): void {
    const number = this.#numbers.get(job)!;
    this.#numbers.delete(job);
    this.listed.delete(number);
    if (outcome.exited) this.exit(outcome.status);
    else if (this.supervisor === undefined) this.#remember(number, outcome.status);
    else {
      // A person sees which numbers are free again, but a script could not count on it.
      while (this.#nextNumber > 1 && !this.listed.has(this.#nextNumber - 1)) this.#nextNumber--;
      if (job.isBackground) this.onEnd?.(number, job, outcome);
    }
  }

  #remember(number: number, status: number): void {
    this.#ended.set(number, status);
    if (this.#ended.size > MAX_REMEMBERED) this.#ended.delete(this.#ended.keys().next().value!);
  }
}
