import type { Row } from "../../data/codec.ts";
import { padToWidth, textWidth } from "../../diagnostics/width.ts";
import { visible } from "../../diagnostics/visible.ts";
import { paint, type Style } from "../screen/styled.ts";

/** A cell wider than this pushes its neighbours along instead of widening every row. */
const WIDEST_COLUMN = 60;

/** Lines up rows that come in batches. A column widens when it must, and never narrows. */
export class AlignedTable {
  readonly #widths: number[] = [];
  #headingStyle?: Style;

  constructor(headingStyle?: Style) {
    this.#headingStyle = headingStyle;
  }

  render(rows: readonly Row[]): string {
    const shown = rows.map((row) => row.map((cell) => visible(cell.replaceAll(/\r?\n/g, "↵"))));
    for (const row of shown) {
      row.forEach((cell, column) => {
        const width = Math.min(textWidth(cell), WIDEST_COLUMN);
        this.#widths[column] = Math.max(this.#widths[column] ?? 0, width);
      });
    }
    return shown.map((row) => this.#line(row)).join("");
  }

  #line(row: Row): string {
    const style = this.#headingStyle;
    this.#headingStyle = undefined;
    const cells = row.map((cell, column) => padToWidth(cell, this.#widths[column]));
    return `${paint(cells.join("  ").trimEnd(), style)}\n`;
  }
}
