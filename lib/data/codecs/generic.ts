import { ShellError } from "../../diagnostics/error.ts";
import { type Codec, GENERIC, type Reader, type Row, type Writer } from "../codec.ts";
import { lineWriter } from "../streaming/elements.ts";
import { writeAll } from "../streaming/filter.ts";
import { LineReader } from "../streaming/line_reader.ts";
import { AlignedWriter, pad } from "../tables/aligned.ts";
import { rowOf, tableOf } from "../tables/cells.ts";
import { MAX_ROW_CELLS, readWhole, RowPerLine } from "../tables/rows.ts";

const GAP = 2;

function readRows(): Reader<Row> {
  return new RowPerLine((text, line) => {
    const cells = text.trim().split(/[ \t\f\v]+/, MAX_ROW_CELLS + 1);
    if (cells.length <= MAX_ROW_CELLS) return cells;
    throw new ShellError(`line ${line} has more than ${MAX_ROW_CELLS} cells`);
  });
}

function writeRows(): Writer<Row> {
  return new AlignedWriter((row, widths) =>
    row.map((cell, at) => at === row.length - 1 ? cell : pad(cell, widths[at] + GAP)).join("") +
    "\n"
  );
}

/** What programs write: a list of lines, or a table whose cells are set apart by white space. */
export const generic: Codec = {
  name: GENERIC,
  lineBased: true,
  decode: (text) => readWhole(readRows(), text),
  encode: (value) => typeof value === "string" ? value : writeAll(writeRows(), tableOf(value)),
  readElements: () => new LineReader(),
  writeElements: () => lineWriter((element) => rowOf(element).join("\t")),
  readRows,
  writeRows,
};
