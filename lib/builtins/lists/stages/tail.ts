import type { Element, ListFormat } from "../../../streams/lists/list.ts";
import { type Held, Holding, pack, textOfHeld, unpack } from "../held.ts";

/** Whether the element at an index is kept. */
type Choice = (index: number) => boolean;

/** Holds back the last elements of a list, whose fate depends on where it ends. */
export class Tail {
  /** How many elements have arrived. */
  seen = 0;
  readonly #ring: Held[] = [];
  readonly #holding = new Holding();

  constructor(private readonly length: number, private readonly format: ListFormat) {}

  /** Takes more elements, and gives the chosen among those that are no longer of the last. */
  push(elements: readonly Element[], keeps: Choice): Element[] {
    const kept: Element[] = [];
    for (const element of elements) {
      const index = this.seen++;
      const oldest = this.length === 0 ? element : this.#swap(element, index % this.length);
      if (oldest === undefined || !keeps(index - this.length)) continue;
      kept.push(unpack(oldest, this.format));
    }
    this.#holding.check();
    return kept;
  }

  /** The chosen among the last elements. */
  *end(keeps: Choice): Generator<Element> {
    for (let index = this.seen - this.#ring.length; index < this.seen; index++) {
      if (keeps(index)) yield unpack(this.#ring[index % this.length], this.format);
    }
  }

  #swap(element: Element, slot: number): Held | undefined {
    const oldest = this.#ring.at(slot);
    if (oldest !== undefined) this.#holding.remove(textOfHeld(oldest));
    this.#holding.add(element.text);
    this.#ring[slot] = pack(element, this.format);
    return oldest;
  }
}
