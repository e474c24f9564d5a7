/** A grid or list to choose from, drawn under the prompt. */

import { visible } from "../../diagnostics/visible.ts";
import { padToWidth, textWidth, truncateToWidth } from "../../diagnostics/width.ts";
import type { Size } from "../../host/terminal/size.ts";
import { GREY, type Line, REVERSE, type Run, type Style } from "../screen/styled.ts";

/** One thing on offer. */
export interface Choice {
  readonly text: string;
  /** Shown in place of the text. */
  readonly label?: string;
  readonly description?: string;
  readonly style?: Style;
  /** The file that it names, for F1 to show. */
  readonly path?: string;
}

const GAP = 2;
/** What a list keeps for descriptions, however long its labels are, unless the screen is narrow. */
const DESCRIPTION_COLUMNS = 18;

export class Menu<T extends Choice> {
  /** -1 until something is selected. */
  index = -1;
  #choices: readonly T[] = [];
  #isList = false;
  #widest = 0;
  #perRow = 1;
  #topRow = 0;

  get choices(): readonly T[] {
    return this.#choices;
  }

  get selected(): T | undefined {
    return this.#choices[this.index];
  }

  /** A list has a description beside each choice. The selection stays if it is still on offer. */
  show(choices: readonly T[], isList: boolean): void {
    const text = this.selected?.text;
    this.#choices = choices;
    this.#isList = isList;
    this.#widest = choices.reduce(
      (width, choice) => Math.max(width, textWidth(labelOf(choice))),
      0,
    );
    this.index = choices.findIndex((choice) => choice.text === text);
  }

  /** Moves the selection if the key is one that does, and says whether it is. */
  navigate(key: string): boolean {
    const count = this.#choices.length;
    const step = this.#stepOf(key);
    if (step === undefined || count === 0) return false;
    const next = this.index === -1 && step > 0 ? 0 : this.index + step;
    this.index = next < 0 ? count - 1 : next >= count ? 0 : next;
    return true;
  }

  lines({ columns, rows }: Size): Line[] {
    const count = this.#choices.length;
    this.#perRow = this.#isList
      ? 1
      : Math.max(1, Math.floor((columns + GAP) / (this.#widest + GAP)));
    const needed = Math.ceil(count / this.#perRow);
    const height = needed <= rows ? needed : Math.max(1, rows - 1);
    const row = Math.floor(Math.max(0, this.index) / this.#perRow);
    this.#topRow = Math.max(row - height + 1, Math.min(this.#topRow, row, needed - height));
    const lines = Array.from({ length: height }, (_, at) => this.#line(this.#topRow + at, columns));
    const place = this.index === -1 ? `${count} in all` : `${this.index + 1} of ${count}`;
    return height < needed ? [...lines, [{ text: place, style: GREY }]] : lines;
  }

  #stepOf(key: string): number | undefined {
    if (key === "tab" || key === "ctrl+r") return 1;
    if (key === "shift+tab" || key === "ctrl+s") return -1;
    if (key === "down" || key === "ctrl+n") return this.#perRow;
    if (key === "up" || key === "ctrl+p") return -this.#perRow;
    if (this.index === -1 || this.#perRow === 1) return undefined;
    return key === "right" ? 1 : key === "left" ? -1 : undefined;
  }

  #line(row: number, columns: number): Line {
    const first = row * this.#perRow;
    const kept = this.#isList ? Math.min(DESCRIPTION_COLUMNS, Math.floor(columns / 2)) : 0;
    const width = Math.min(this.#widest, columns - kept);
    return this.#choices.slice(first, first + this.#perRow).flatMap((choice, at): Run[] => [
      ...at > 0 ? [{ text: " ".repeat(GAP) }] : [],
      {
        text: padToWidth(truncateToWidth(labelOf(choice), width), width),
        style: first + at === this.index ? REVERSE : choice.style,
      },
      ...this.#isList ? [{ text: " ".repeat(GAP) + (choice.description ?? ""), style: GREY }] : [],
    ]);
  }
}

function labelOf(choice: Choice): string {
  return visible(choice.label ?? choice.text);
}
