import type { Value } from "../data/value.ts";
import type { Diagnostic } from "../diagnostics/error.ts";
import type { Source } from "../diagnostics/source.ts";
import { processTerminal, type Terminal } from "../host/terminal/terminal.ts";
import { Frame } from "../runtime/frame.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import { Job, type JobStreams } from "../runtime/jobs/job.ts";
import type { Outcome } from "../runtime/jobs/outcome.ts";
import { Scope } from "../runtime/scope.ts";
import type { shell as settings } from "../runtime/settings/shell.ts";
import type { JobControl } from "./jobs/foreground.ts";

type SettingName = keyof typeof settings;

/** A shell with a person at its terminal. */
export class Session {
  readonly terminal: Terminal = processTerminal();
  /** The prompt's own variables and settings, to look at. Code runs in frames of its own. */
  readonly frame: Frame;
  /** The status of the line that ran last. */
  status = 0;
  /** Set when the session must end, whatever the user is doing. */
  forcedStatus?: number;
  /** There once {@link controlJobs} has settled. */
  jobs?: JobControl;
  #startingJobs?: Promise<JobControl>;

  constructor(readonly shell: Interpreter, readonly streams: JobStreams) {
    const { stdin, stdout, stderr } = streams;
    const scope = new Scope(shell.module, "whelk", [], shell.variables);
    this.frame = new Frame(shell, new Job(streams), scope, stdin, stdout, stderr);
  }

  /** The terminal can do no more than print lines, or there is none. */
  get isDumb(): boolean {
    return this.shell.env.get("TERM") === "dumb" || !this.streams.stdin.isTerminal;
  }

  get hasColour(): boolean {
    return this.frame.usesColour(this.streams.stdout) || this.frame.usesColour(this.streams.stderr);
  }

  setting(name: SettingName): Value {
    return this.frame.setting("shell", name);
  }

  isOn(name: SettingName): boolean {
    return this.setting(name) === true;
  }

  /** A setting that is a list of names. */
  names(name: SettingName): readonly Value[] {
    const value = this.setting(name);
    return Array.isArray(value) ? value : [];
  }

  async report(diagnostic: Diagnostic): Promise<void> {
    await this.frame.report(diagnostic);
    await this.streams.stderr.flush?.();
  }

  /** Starts job control, once. The first prompt does not wait for it, but any code does. */
  controlJobs(): Promise<JobControl> {
    return this.#startingJobs ??= import("./jobs/foreground.ts").then(async (loaded) => {
      this.jobs = await loaded.startJobControl(this.shell);
      this.jobs.exited.then((status) => {
        this.forcedStatus = status;
        this.terminal.endInput();
      });
      return this.jobs;
    });
  }

  /** Runs code with the terminal, which must not be in raw mode, as its own. */
  async runInForeground(source: Source): Promise<Outcome> {
    const { presentedStreams } = await import("./output/presented.ts");
    const jobs = await this.controlJobs();
    return await jobs.run(source, presentedStreams(this), this.status);
  }
}
