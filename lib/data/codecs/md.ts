import type { Codec, Reader, Row, Writer } from "../codec.ts";
import { lineWriter } from "../streaming/elements.ts";
import { LineReader } from "../streaming/line_reader.ts";
import { AlignedWriter, pad } from "../tables/aligned.ts";
import { toText } from "../coerce.ts";
import { headedTableOf } from "../tables/cells.ts";
import { writeAll } from "../streaming/filter.ts";
import { readWhole, RowPerLine } from "../tables/rows.ts";

const RULE_WIDTH = 3;

function writeRows(): Writer<Row> {
  let isHeader = true;
  const aligned = new AlignedWriter((row, widths) => {
    const line = (cell: (at: number, width: number) => string): string =>
      `| ${widths.map((width, at) => cell(at, Math.max(width, RULE_WIDTH))).join(" | ")} |\n`;
    const rule = isHeader ? line((_, width) => "-".repeat(width)) : "";
    isHeader = false;
    return line((at, width) => pad(row[at] ?? "", width)) + rule;
  });
  return {
    push: (rows) => aligned.push(rows.map((row) => row.map(escapeCell))),
    end: () => aligned.end(),
  };
}

function escapeCell(cell: string): string {
  return cell.replace(/[\\|<]/g, "\\$&").replace(/\r\n?|\n/g, "<br>");
}

function cellsOf(line: string): string[] {
  const cells = [""];
  for (const [piece] of line.trim().matchAll(/\\[\\|<]|<br>|[^\\|<]+|[^]/g)) {
    if (piece === "|") cells.push("");
    else cells[cells.length - 1] += piece === "<br>" ? "\n" : piece.replace(/^\\(?=.)/, "");
  }
  if (cells[0] === "") cells.shift();
  if (cells.at(-1) === "") cells.pop();
  return cells.map((cell) => cell.trim());
}

/** Reads the first table of a page: a line of headings, a rule, and the rows right under it. */
function readRows(): Reader<Row> {
  let above: Row | undefined;
  let lastLine: number | undefined;
  return new RowPerLine((text, line): Row | undefined => {
    if (!text.includes("|")) return above = undefined;
    const cells = cellsOf(text);
    if (lastLine !== undefined) {
      if (line !== lastLine + 1) return undefined;
      lastLine = line;
      return cells;
    }
    if (above?.length !== cells.length || !cells.every((cell) => /^:?-+:?$/.test(cell))) {
      above = cells;
      return undefined;
    }
    lastLine = line;
    return above;
  });
}

/** Markdown: a list of lines, and a table where the page has one. */
export const md: Codec = {
  name: "md",
  lineBased: true,
  decode: (text) => readWhole(readRows(), text),
  encode: (value) =>
    typeof value === "string" ? value : writeAll(writeRows(), headedTableOf(value)),
  readElements: () => new LineReader(),
  writeElements: () => lineWriter(toText),
  readRows,
  writeRows,
};
