import type { Awaitable } from "../../data/awaitable.ts";
import type { Datum } from "../../data/datum.ts";
import type { Value } from "../../data/value.ts";
import type { ShellError } from "../../diagnostics/error.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import type { Block } from "../../runtime/block.ts";
import type { Call } from "../../runtime/call.ts";
import type { Frame } from "../../runtime/frame.ts";
import { callFunction } from "../../runtime/function.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import type { JobStreams } from "../../runtime/jobs/job.ts";
import { JobTable } from "../../runtime/jobs/table.ts";
import { type Module, Scope } from "../../runtime/scope.ts";
import { inputOf } from "../../streams/read.ts";

/** A kind of event, such as `onSecondsElapsed`. */
export interface EventType {
  /** One name may have a handler for each interrupt, known as `name.interrupt`. */
  readonly isNamespaced?: boolean;
  /** Checks an interrupt as it was written, and gives it in its usual form. */
  parse(interrupt: string, call: Call): string;
  /** Starts to watch, and gives the way to stop. Without it, the prompt fires the handlers. */
  watch?(handler: Handler): () => void;
}

/** A type whose interrupt is one of a few words. */
export function oneOf(choices: readonly string[]): EventType {
  return {
    isNamespaced: true,
    parse(interrupt, call): string {
      if (choices.includes(interrupt)) return interrupt;
      const hint = didYouMean(interrupt, choices) ?? `it takes ${choices.join(", ")}`;
      throw call.error(`${call.params[0]} has no interrupt \`${interrupt}\``, { param: 1, hint });
    },
  };
}

/** A block that waits for an event. */
export class Handler {
  readonly shell: Interpreter;
  readonly module: Module;
  readonly #streams: JobStreams;

  /** `key` is `name`, or `name.interrupt` where the type is namespaced. */
  constructor(
    readonly key: string,
    readonly name: string,
    readonly interrupt: string,
    readonly body: Block,
    { shell, scope, job }: Frame,
  ) {
    this.shell = shell;
    this.module = scope.module;
    this.#streams = { ...job.streams, stdin: inputOf("") };
  }

  /** Runs it within a job, with `details` in its input and `variables` as its first locals. */
  call(frame: Frame, details: Value, variables?: Map<string, Datum>): Awaitable<number> {
    // Unlike other JSON, a payload keeps its keys in the order that they are written.
    const stdin = inputOf(JSON.stringify({ Name: this.key, Interrupt: details }), "json");
    return callFunction(this, [], frame.with({ stdin }), true, variables);
  }

  /** Runs it as a job: in the foreground on `streams`, or else in the background. */
  async fire(details: Value, streams?: JobStreams, variables?: Map<string, Datum>): Promise<void> {
    const table = this.shell.state(JobTable);
    const job = table.create(streams ?? this.#streams, `event ${this.name}`, streams === undefined);
    const scope = new Scope(this.module, this.name, []);
    const running = this.shell.runJob(job, scope, (frame) => this.call(frame, details, variables));
    const { exited, status } = await (streams === undefined ? running : table.attend(job, running));
    if (exited) table.exit(status);
  }

  /** Shows an error of the watch itself, where the handler's own would go. */
  async report(error: ShellError): Promise<void> {
    await this.shell.runDetached(this.#streams, this.module, () => Promise.reject(error)).outcome;
  }
}
