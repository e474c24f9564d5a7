import type { Row } from "../codec.ts";

/** Keeps the numbered rows in the order asked for, or all the others. -1 is the last row. */
export class RowPicker {
  /** The numbers that no row had; known at the end. */
  missing: readonly number[] = [];
  #wanted: ReadonlySet<number>;
  /** What was found but must wait its turn. */
  readonly #found = new Map<number, Row>();
  /** The latest rows, any of which may turn out to be counted from the end. */
  #tail: Row[] = [];
  #passed = 0;
  #given = 0;

  constructor(private readonly numbers: readonly number[], private readonly exclude: boolean) {
    this.#wanted = new Set(numbers);
  }

  push(rows: readonly Row[]): Row[] {
    const ready = this.#tail.concat(rows);
    this.#tail = ready.splice(Math.max(0, ready.length + Math.min(0, ...this.numbers)));
    const others = this.#sift(ready);
    if (this.exclude) return others;
    const due: Row[] = [];
    while (this.#found.has(this.numbers[this.#given])) {
      due.push(this.#found.get(this.numbers[this.#given++])!);
    }
    return due;
  }

  /** Whether every row that was asked for has been given. */
  get isDone(): boolean {
    return !this.exclude && this.#given === this.numbers.length;
  }

  end(): Row[] {
    const total = this.#passed + this.#tail.length;
    const places = this.numbers.map((number) => number < 0 ? total + number : number);
    this.#wanted = new Set(places);
    const others = this.#sift(this.#tail);
    this.missing = this.numbers.filter((_, at) => !this.#found.has(places[at]));
    if (this.exclude) return others;
    return places.slice(this.#given).flatMap((place) => {
      const row = this.#found.get(place);
      return row === undefined ? [] : [row];
    });
  }

  /** Sets the wanted rows aside and gives the others. */
  #sift(rows: Row[]): Row[] {
    if (this.#wanted.size === 0) return rows;
    return rows.filter((row) => {
      const place = this.#passed++;
      if (this.#wanted.has(place)) this.#found.set(place, row);
      return !this.#wanted.has(place);
    });
  }
}
