import { after } from "../../host/timer.ts";
import { completionTests, firstFound } from "../menu/matching.ts";
import type { Session } from "../session.ts";
import type { Candidate, Question } from "./candidate.ts";

/** The sources of one question, running side by side. */
export class Inquiry {
  /** Settles when every source has ended or been stopped. */
  readonly finished: Promise<void>;
  isFinished = false;
  /** Why a source gave nothing, if one failed. */
  problem?: string;
  /** Called when there is more, and at the end. */
  onProgress: () => void = () => {};
  readonly #found = new Map<string, Candidate>();
  readonly #softTimeout: number;
  readonly #controller = new AbortController();

  constructor(readonly question: Question, session: Session) {
    this.#softTimeout = Math.max(0, Number(session.setting("autocomplete-soft-timeout")));
    const { signal } = this.#controller;
    const hardTimeout = Math.max(0, Number(session.setting("autocomplete-hard-timeout")));
    const cancelTimeout = after(hardTimeout, () => {
      this.problem = "a source of completions took too long";
      this.stop();
    });
    const sources = question.sources.map((source) =>
      source((candidates) => this.#add(candidates), signal).catch((error) => {
        if (error instanceof Error) this.problem ??= error.message;
      })
    );
    const stopped = new Promise((resolve) => signal.addEventListener("abort", resolve));
    this.finished = Promise.race([Promise.all(sources), stopped]).then(() => {
      cancelTimeout();
      this.isFinished = true;
      this.onProgress();
    });
  }

  /** Everything found so far, in order. */
  get all(): Candidate[] {
    return inOrder([...this.#found.values()]);
  }

  /** The candidates that best match the value of a word. */
  matching(typed: string): Candidate[] {
    const all = [...this.#found.values()];
    const tests = new Map<number, ReturnType<typeof completionTests>>();
    const passes = (level: number) => ({ text, stem = 0, matches }: Candidate): boolean => {
      if (!tests.has(stem)) tests.set(stem, completionTests(typed.slice(stem)));
      if (matches === "anything" || matches === "substring" && text.includes(typed)) return true;
      return tests.get(stem)![level](text.slice(stem));
    };
    return inOrder(
      firstFound([...completionTests("").keys()], (level) => all.filter(passes(level))),
    );
  }

  /** Waits for the end, but not so long that typing would feel it. */
  async settle(): Promise<void> {
    const patience = Promise.withResolvers<void>();
    const cancel = after(this.#softTimeout, patience.resolve);
    await Promise.race([this.finished, patience.promise]);
    cancel();
  }

  stop(): void {
    this.#controller.abort();
  }

  #add(candidates: readonly Candidate[]): void {
    if (this.#controller.signal.aborted) return;
    for (const candidate of candidates) {
      if (!this.#found.has(candidate.text)) this.#found.set(candidate.text, candidate);
    }
    this.onProgress();
  }
}

/** Flags and bang forms come after words, and `-a`, `-A` and `--all` near each other. */
function inOrder(candidates: readonly Candidate[]): Candidate[] {
  return candidates
    .map((candidate) => ({
      candidate,
      key: candidate.text.toLowerCase().replace(/^(-+|!)/, "\uffff"),
    }))
    .sort((a, b) =>
      (a.candidate.rank ?? 0) - (b.candidate.rank ?? 0) || (a.key < b.key ? -1 : +(a.key > b.key))
    )
    .map(({ candidate }) => candidate);
}
