/** What a stage can find out about the stages that feed it. */

import type { CompiledStage } from "../compile/stage.ts";
import type { Frame } from "../frame.ts";
import { BROKEN_PIPE_STATUS } from "../unwind.ts";
import type { Failure, Mention } from "./trace.ts";

/** Files as they were before a pipeline started, by path; undefined for one that was absent. */
export type FirstLook = ReadonlyMap<string, Deno.FileInfo | undefined>;

/** A stage that has been started. */
export interface StageRun {
  readonly stage: CompiledStage;
  readonly frame: Frame;
  readonly startedAt: number;
  /** Set when it ends, before its pipe closes. */
  status?: number;
  /** The next stage asked for its status, as `-> if` does, so a failure was expected. */
  isExamined?: boolean;
  /** Never rejects. */
  ended?: Promise<void>;
}

/** The stages before one stage: those of its pipeline, and those that feed its block. */
export class Upstream {
  readonly #runs: readonly StageRun[];
  readonly #outer: Upstream | undefined;

  constructor(
    runs: readonly StageRun[],
    outer: Upstream | undefined,
    readonly firstLook?: FirstLook,
  ) {
    this.#runs = runs;
    this.#outer = outer;
  }

  /** When the first of the stages began, as `Date.now()` gave it. */
  get startedAt(): number {
    return this.#outer?.startedAt ?? this.#runs[0].startedAt;
  }

  /** The status of the stage just before. Read the input to its end first. */
  async status(): Promise<number> {
    const previous = this.#runs.at(-1)!;
    previous.isExamined = true;
    await previous.ended;
    return previous.status!;
  }

  /** Every parameter that the stages have used or can be seen to use; undefined if too many. */
  async mentions(): Promise<Mention[] | undefined> {
    const { foreseeMentions } = await import("./mentions.ts");
    const lists = this.#runs.flatMap(({ stage, frame }) => [
      frame.trace!.mentions,
      foreseeMentions(stage, frame),
    ]);
    if (this.#outer !== undefined) lists.push(await this.#outer.mentions());
    return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  }

  /** Whether a stage of this pipeline has the path as one of its own parameters. */
  async isGiven(path: string): Promise<boolean> {
    const { foreseeParameters } = await import("./mentions.ts");
    return this.#runs.some(({ stage, frame }) =>
      foreseeParameters(stage, frame).some((word) => frame.shell.resolve(word) === path)
    );
  }

  /** Waits for the stages to end, and gives the first failure. Read the input to its end first. */
  async failure(): Promise<Failure | undefined> {
    await Promise.all(this.#runs.map(({ ended }) => ended));
    // The reader of the last stage is the one that asks, so that stage has lost some other pipe.
    const { stage: { name, location }, status } = this.#runs.at(-1)!;
    return this.#failureSoFar() ?? (status ? { name, status, location } : undefined);
  }

  /** Outer stages are not waited for: they may be held up until the block that reads them ends. */
  #failureSoFar(): Failure | undefined {
    const outer = this.#outer === undefined ? undefined : this.#outer.#failureSoFar();
    return outer ?? this.#runs.map(failureOf).find((failure) => failure !== undefined);
  }
}

function failureOf({ stage, frame, status }: StageRun): Failure | undefined {
  if (frame.trace!.failure !== undefined) return frame.trace!.failure;
  if (status === undefined || status === 0 || status === BROKEN_PIPE_STATUS) return undefined;
  return { name: stage.name, status, location: stage.location };
}
