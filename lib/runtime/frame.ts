import type { Awaitable } from "../data/awaitable.ts";
import type { CodecContext } from "../data/codec.ts";
import type { Value } from "../data/value.ts";
import type { Diagnostic } from "../diagnostics/error.ts";
import { discard, type Input, type Output } from "../streams/io.ts";
import type { Interpreter } from "./interpreter.ts";
import type { Job } from "./jobs/job.ts";
import type { RunMode } from "./schedule/mode.ts";
import type { Trace } from "./schedule/trace.ts";
import type { Upstream } from "./schedule/upstream.ts";
import type { Scope } from "./scope.ts";

/** What `<env:>` and `<pid:>` ask of the programs that a command starts. */
export interface ProgramOptions {
  readonly env?: Readonly<Record<string, string>>;
  readonly onStart?: (pid: number) => Awaitable<void>;
}

/** The parts of a frame that can differ from its parent's. */
export type FrameChanges = Partial<
  Pick<
    Frame,
    "job" | "scope" | "stdin" | "stdout" | "stderr" | "mode" | "upstream" | "trace" | "programs"
  >
>;

/** Where code runs: its variables, its streams and its scheduler. */
export class Frame {
  mode: RunMode = "normal";
  /** The status of the pipeline that ran last, for `exitnum` and `catch`. */
  status = 0;
  /** The meta values `$.`, boxed so that the frames inside a loop share them. */
  meta: { value: Value } | undefined = undefined;
  /** The stages that feed `stdin`. */
  upstream: Upstream | undefined = undefined;
  /** Records what this code names and how it fails, when it feeds a later stage. */
  trace: Trace | undefined = undefined;
  programs: ProgramOptions | undefined = undefined;
  /** How many functions and sourced scripts deep it is. */
  depth = 0;

  constructor(
    readonly shell: Interpreter,
    public job: Job,
    public scope: Scope,
    public stdin: Input,
    public stdout: Output,
    public stderr: Output,
  ) {}

  /** A copy to change. Where speed matters, it is cheaper than `with`. */
  fork(): Frame {
    const frame = new Frame(this.shell, this.job, this.scope, this.stdin, this.stdout, this.stderr);
    frame.mode = this.mode;
    frame.status = this.status;
    frame.meta = this.meta;
    frame.upstream = this.upstream;
    frame.trace = this.trace;
    frame.programs = this.programs;
    frame.depth = this.depth;
    return frame;
  }

  with(changes: FrameChanges): Frame {
    return Object.assign(this.fork(), changes);
  }

  /** The value of a `config` setting here. */
  setting(app: string, key: string): Value {
    return this.shell.config.value(this.shell.config.find(app, key), this.scope);
  }

  /** What a codec needs to read or write here. */
  codecContext(origin?: string): CodecContext {
    const { config, cwd } = this.shell;
    return {
      pretty: this.stdout.pretty === true,
      origin,
      cwd,
      setting: (app, key) => this.setting(app, key),
      isSet: (app, key) => config.isSet(config.find(app, key), this.scope),
    };
  }

  /** Whether colour suits an output: only at a terminal, and not against the user's wish. */
  usesColour(output: Output): boolean {
    return output.isTerminal === true && !this.shell.env.get("NO_COLOR") &&
      this.shell.env.get("TERM") !== "dumb" &&
      this.setting("shell", "color") === true;
  }

  /** Shows an error or a warning on stderr. */
  report(diagnostic: Diagnostic): Awaitable<void> {
    if (this.stderr === discard) return;
    if (diagnostic.severity === "error") this.job.lastError = diagnostic;
    return import("../diagnostics/render.ts").then(({ renderDiagnostic }) => {
      this.stderr.setType("str");
      const text = renderDiagnostic(diagnostic, { color: this.usesColour(this.stderr) });
      const cause = this.shell.isDebugging && diagnostic instanceof Error && diagnostic.cause;
      return this.stderr.write(cause instanceof Error ? `${text}${cause.stack}\n` : text);
    });
  }
}
