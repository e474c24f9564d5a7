import type { Row, Writer } from "../codec.ts";

/** How many cells are held to measure the columns. Later rows can only widen them. */
const MEASURED_CELLS = 200_000;

/** A cell longer than this sticks out, so that it does not pad every other row. */
const MAX_COLUMN_WIDTH = 1000;

/** Pads cells so that columns line up, and lets `render` make a line of each padded row. */
export class AlignedWriter implements Writer<Row> {
  readonly #widths: number[] = [];
  #held: Row[] = [];
  #cells = 0;

  constructor(private readonly render: (row: Row, widths: readonly number[]) => string) {}

  push(rows: readonly Row[]): string {
    let text = "";
    for (const row of rows) {
      row.forEach((cell, column) => {
        const width = cell.length > MAX_COLUMN_WIDTH ? 0 : widthOf(cell);
        this.#widths[column] = Math.max(this.#widths[column] ?? 0, width);
        this.#cells += 1 + (cell.length >> 6);
      });
      this.#held.push(row);
      if (this.#cells > MEASURED_CELLS) text += this.end();
    }
    return text;
  }

  end(): string {
    let text = "";
    for (const row of this.#held) text += this.render(row, this.#widths);
    this.#held = [];
    return text;
  }
}

function widthOf(cell: string): number {
  return /[\ud800-\udbff]/.test(cell) ? [...cell].length : cell.length;
}

/** Fills a cell with spaces up to a width in characters. */
export function pad(cell: string, width: number): string {
  if (cell.length > MAX_COLUMN_WIDTH) return cell;
  return cell + " ".repeat(Math.max(0, width - widthOf(cell)));
}
