/** Breaks lines into the rows that a terminal of some width shows. */

import { graphemes, graphemeWidth, textWidth, truncateToWidth } from "../../diagnostics/width.ts";
import { visible } from "../../diagnostics/visible.ts";
import { CURSOR, type Line, type Run } from "./styled.ts";

/** One row of the screen, free of control characters. */
export interface Row {
  readonly runs: Run[];
  width: number;
  /** Its line goes on in the next row. */
  wraps: boolean;
}

/** Rows, and the cell among them that the cursor is in. */
export interface Layout {
  readonly rows: readonly Row[];
  readonly cursor: { readonly row: number; readonly column: number };
}

const TAB_STOP = 8;

export function layOut(lines: readonly Line[], columns: number): Layout {
  const builder = new RowBuilder(columns);
  for (const line of lines) {
    builder.startRow();
    for (const run of line) builder.add(run);
    builder.settleCursor(1);
  }
  return builder;
}

class RowBuilder implements Layout {
  readonly rows: Row[] = [];
  cursor = { row: 0, column: 0 };
  readonly #columns: number;
  #row!: Row;
  /** The cursor goes with the next character, which may turn out to start a new row. */
  #cursorIsNext = false;

  constructor(columns: number) {
    this.#columns = columns;
  }

  startRow(): void {
    this.rows.push(this.#row = { runs: [], width: 0, wraps: false });
  }

  add(run: Run): void {
    if (run === CURSOR) this.#cursorIsNext = true;
    run.text.split("\t").forEach((piece, index) => {
      const tab = index === 0 ? 0 : TAB_STOP - this.#row.width % TAB_STOP;
      this.#addText(" ".repeat(tab) + visible(piece), run.style);
    });
  }

  settleCursor(width: number): void {
    if (!this.#cursorIsNext) return;
    this.#makeRoom(width);
    this.cursor = { row: this.rows.length - 1, column: this.#row.width };
    this.#cursorIsNext = false;
  }

  #addText(text: string, style: Run["style"]): void {
    let run: { text: string; style: Run["style"] } | undefined;
    for (const grapheme of graphemes(text)) {
      const width = graphemeWidth(grapheme);
      this.settleCursor(width);
      this.#makeRoom(width);
      if (!run || this.#row.runs.length === 0) this.#row.runs.push(run = { text: "", style });
      run.text += grapheme;
      this.#row.width += width;
    }
  }

  #makeRoom(width: number): void {
    if (this.#row.width + width <= this.#columns || this.#row.width === 0) return;
    this.#row.wraps = true;
    this.startRow();
  }
}

/** Cuts a line so that it takes one row of `columns` cells at most. */
export function clip(line: Line, columns: number): Line {
  const kept: Run[] = [];
  for (const { text, style } of line) {
    const shown = visible(text.replaceAll("\t", " "));
    kept.push({ text: truncateToWidth(shown, columns), style });
    columns -= textWidth(shown);
    if (columns <= 0) break;
  }
  return kept;
}
