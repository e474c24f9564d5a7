import { type Codec, type CodecContext, GENERIC } from "../codec.ts";
import { CsvReader } from "../csv/reader.ts";
import { elementWriter } from "../streaming/elements.ts";
import { connect, type TextFilter } from "../streaming/filter.ts";
import { elementsAsRows, rowsAsRecords } from "./records.ts";

/** The types that are a stream of values, and hold a table as one list for each row. */
const ROW_LISTS: ReadonlySet<string> = new Set(["jsonl", "jsonc"]);

/** Converts from or to a table a few rows at a time, or gives undefined if it cannot be done so. */
export function tableConverter(
  from: Codec,
  to: Codec,
  fromContext: CodecContext,
  toContext: CodecContext,
): TextFilter | undefined {
  if (from.readRows === undefined) {
    if (!ROW_LISTS.has(from.name) || !from.readElements || !to.writeRows) return undefined;
    return connect(from.readElements(fromContext), elementsAsRows(to.writeRows(toContext)));
  }
  const rows = from.readRows(fromContext);
  if (to.writeRows !== undefined) return connect(rows, to.writeRows(toContext));
  const elements = elementWriter(to, toContext);
  // The first line of a program's output is not known to be headings.
  if (ROW_LISTS.has(to.name) || from.name === GENERIC || to.name === "str") {
    return connect(rows, elements);
  }
  if (rows instanceof CsvReader) rows.requireRegularRows();
  return connect(rows, rowsAsRecords(elements));
}
