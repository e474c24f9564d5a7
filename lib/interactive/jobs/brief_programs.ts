/** A program that ends within this time is brief. */
export const BRIEF_MILLISECONDS = 50;
const RUNS_TO_BE_SURE = 2;

/**
 * Tells which programs of a job keep ending at once. Ctrl-C is lost while the terminal belongs to
 * a program that has just ended, which in a loop over such programs is much of the time.
 */
export class BriefPrograms {
  readonly #briefRuns = new Map<string, number>();

  has(path: string): boolean {
    return (this.#briefRuns.get(path) ?? 0) >= RUNS_TO_BE_SURE;
  }

  /** Times one run. */
  time(path: string, exit: Promise<unknown>): void {
    const start = Date.now();
    exit.then(() => {
      const isBrief = Date.now() - start < BRIEF_MILLISECONDS;
      this.#briefRuns.set(path, isBrief ? (this.#briefRuns.get(path) ?? 0) + 1 : 0);
    });
  }
}
