import type { Slot, Template } from "./parse.ts";
import type { Run } from "./series.ts";

/** Keeps a run small when what its items share is long. */
const LONGEST_SHARED_HEAD = 1000;

/** Counts through each template's slots as an odometer does, the last one fastest. */
export function* runsOf(templates: readonly Template[]): Generator<Run> {
  for (const template of templates) {
    const wheels = template.map((slot) => new Wheel(slot));
    const last = wheels.pop();
    do {
      const shared = wheels.map((wheel) => wheel.text()).join("");
      let run: Run;
      do {
        run = (shared.length <= LONGEST_SHARED_HEAD && last?.run()) ||
          { head: "", tails: [last?.text() ?? ""] };
        yield { head: shared + run.head, tails: run.tails };
      } while (last?.turn(run.tails.length));
    } while (wheels.findLast((wheel) => wheel.turn(1)));
  }
}

class Wheel {
  readonly #slot: Slot;
  #series = 0;
  #index = 0;

  constructor(slot: Slot) {
    this.#slot = slot;
  }

  text(): string {
    return this.#slot[this.#series].at(this.#index);
  }

  run(): Run | undefined {
    return this.#slot[this.#series].runAt?.(this.#index);
  }

  /** Moves on, or goes back to the first item and gives false. */
  turn(steps: number): boolean {
    this.#index += steps;
    if (this.#index < this.#slot[this.#series].length) return true;
    this.#index = 0;
    this.#series = (this.#series + 1) % this.#slot.length;
    return this.#series > 0;
  }
}
