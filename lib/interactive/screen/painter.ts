/** Draws the prompt and what hangs under it, again and again in the same place. */

import type { Terminal } from "../../host/terminal/terminal.ts";
import { layOut, type Row } from "./layout.ts";
import { BEGIN_FRAME, END_FRAME, ERASE_BELOW, ERASE_ROW } from "./sequences.ts";
import { DIM, GREY, type Line, paint, type Style } from "./styled.ts";

const EMPTY_ROW: Row = { runs: [], width: 0, wraps: false };

/** Moves to the start of an empty row, keeping any output that did not end its line. */
export function freshRow(terminal: Terminal): string {
  // From the first column these spaces just fill the row; from any other they wrap to the next.
  return `\x1b[m${" ".repeat(terminal.size().columns)}\r${ERASE_ROW}`;
}

export class Painter {
  readonly #terminal: Terminal;
  readonly #hasColour: () => boolean;
  /** What is on the screen; `top` is the first of its rows that there was room to show. */
  #shown = { lines: [] as readonly Line[], columns: 0, top: 0, cursorRow: 0 };

  constructor(terminal: Terminal, hasColour: () => boolean) {
    this.#terminal = terminal;
    this.#hasColour = hasColour;
  }

  /** Replaces what was drawn last. `lines` scroll around the cursor to leave room for `footer`. */
  draw(lines: readonly Line[], footer: readonly Line[]): void {
    const { columns, rows: screenHeight } = this.#terminal.size();
    const footerRows = layOut(footer, columns).rows.slice(0, screenHeight - 1);
    const height = screenHeight - footerRows.length;
    const { rows, cursor } = layOut(lines, columns);
    const nearest = Math.max(cursor.row - height + 1, Math.min(this.#shown.top, cursor.row));
    const top = Math.max(0, Math.min(nearest, rows.length - height));
    const visible = [...rows.slice(top, top + height), ...footerRows];
    // What lies under a full row can only be erased from the next.
    if (visible.at(-1)!.width >= columns && visible.length < screenHeight) visible.push(EMPTY_ROW);
    const cursorRow = cursor.row - top;
    this.#terminal.write(
      BEGIN_FRAME + this.#rewind(columns) + this.#render(visible, columns) +
        up(visible.length - 1 - cursorRow) + (cursor.column ? `\x1b[${cursor.column}C` : "") +
        END_FRAME,
    );
    this.#shown = { lines, columns, top, cursorRow };
  }

  /** Replaces what was drawn last with lines that stay, and moves below them. */
  commit(lines: readonly Line[]): void {
    const { columns } = this.#terminal.size();
    const rows = [...layOut(lines, columns).rows, EMPTY_ROW];
    this.#terminal.write(this.#rewind(columns) + this.#render(rows, columns));
    this.forget();
  }

  /** Makes the next drawing start where the cursor is. */
  forget(): void {
    this.#shown = { lines: [], columns: 0, top: 0, cursorRow: 0 };
  }

  /** A terminal rewraps its text when it is resized, and the cursor moves with it. */
  #rewind(columns: number): string {
    const shown = this.#shown;
    if (columns === shown.columns) return up(shown.cursorRow);
    return up(layOut(shown.lines, columns).cursor.row - shown.top);
  }

  /** The terminal is left to wrap long lines, so that they copy and resize as one. */
  #render(rows: readonly Row[], columns: number): string {
    const hasColour = this.#hasColour();
    return rows.map(({ runs, width, wraps }, index) => {
      const text = runs.map((run) => paint(run.text, hasColour ? run.style : colourless(run.style)))
        .join("");
      const room = Math.max(0, columns - width);
      // Erasing from the last column would take the character in it.
      if (index === rows.length - 1) return room > 0 ? text + ERASE_BELOW : text;
      if (!wraps) return `${text}${room > 0 ? ERASE_ROW : ""}\r\n`;
      return text + " ".repeat(room) + (rows[index + 1].width === 0 ? " \r" : "");
    }).join("");
  }
}

function up(rows: number): string {
  return rows > 0 ? `\r\x1b[${rows}A` : "\r";
}

/** Bold, underline and the like still tell a suggestion or a selection from the rest. */
function colourless(style: Style | undefined): Style | undefined {
  return style === GREY ? DIM : style?.length === 1 ? style : undefined;
}
