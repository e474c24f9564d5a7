import type { Emulator } from "../../tests/pty/screen.ts";

const CELL = { width: 8.4, height: 19 };
const MARGIN = 16;
const BACKGROUND = "#1c2029";
const FOREGROUND = "#d7dce5";
const PALETTE = "#1c2029 #ef7078 #98c87c #e8c47c #66aef2 #c98be0 #5cc2cc #d7dce5 #7d8696".split(
  " ",
);

/** Neighbouring cells that look alike. */
interface Run {
  readonly column: number;
  readonly colour: string;
  readonly isBold: boolean;
  readonly isInverse: boolean;
  text: string;
}

/** A terminal's screen as a picture. */
export function drawScreen(screen: Emulator): string {
  const rows = screen.lines().length;
  const width = Math.round(screen.xterm.cols * CELL.width + 2 * MARGIN);
  const height = rows * CELL.height + 2 * MARGIN;
  const cells = Array.from(
    { length: rows },
    (_, row) => runsOf(screen, row).map((run) => draw(run, row)),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-size="14" ` +
    `font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace">`,
    "<title>whelk's prompt, completing the keys of a JSON file</title>",
    `<rect width="100%" height="100%" rx="8" fill="${BACKGROUND}"/>`,
    ...cells.flat(),
    box(screen.cursor.column, screen.cursor.row, 0.25),
    "</svg>\n",
  ].join("\n");
}

/** Spaces end a run, since renderers disagree about keeping them. */
function runsOf({ xterm }: Emulator, row: number): Run[] {
  const line = xterm.buffer.active.getLine(xterm.buffer.active.baseY + row)!;
  const runs: Run[] = [];
  for (let column = 0; column < xterm.cols; column++) {
    const cell = line.getCell(column)!;
    const colour = PALETTE[cell.getFgColor()] ?? FOREGROUND;
    const [isBold, isInverse] = [cell.isBold() !== 0, cell.isInverse() !== 0];
    const text = cell.getChars();
    const last = runs.at(-1);
    const continues = last?.colour === colour && last.isBold === isBold &&
      last.isInverse === isInverse && last.column + last.text.length === column;
    if (text.trim() === "") continue;
    if (continues) last.text += text;
    else runs.push({ column, colour, isBold, isInverse, text });
  }
  return runs;
}

function draw({ column, colour, isBold, isInverse, text }: Run, row: number): string {
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return (isInverse ? box(column, row, text.length) : "") +
    `<text x="${pixels(column, MARGIN)}" y="${MARGIN + row * CELL.height + 14}" ` +
    `textLength="${pixels(text.length)}" fill="${isInverse ? BACKGROUND : colour}"` +
    `${isBold ? ' font-weight="bold"' : ""}>${escaped}</text>`;
}

function box(column: number, row: number, cells: number): string {
  return `<rect x="${pixels(column, MARGIN)}" y="${MARGIN + row * CELL.height}" ` +
    `width="${pixels(cells)}" height="${CELL.height}" fill="${FOREGROUND}"/>`;
}

function pixels(cells: number, offset: number = 0): string {
  return (offset + cells * CELL.width).toFixed(1);
}
