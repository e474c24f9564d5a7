import type { Codec, CodecContext, Reader, Row, Writer } from "../codec.ts";
import { lineWriter } from "../streaming/elements.ts";
import type { Value } from "../value.ts";
import { headedTableOf, rowOf } from "../tables/cells.ts";
import { csvOptions } from "./options.ts";
import { CsvReader } from "./reader.ts";
import { recordWriter } from "./writer.ts";
import { writeAll } from "../streaming/filter.ts";
import { readWhole } from "../tables/rows.ts";

/** The codec of a table with a separator between its fields. An element is a record's text. */
export function delimitedCodec(name: "csv" | "tsv"): Codec {
  const readRows = (context: CodecContext): Reader<Row> =>
    new CsvReader(csvOptions(name, context), (cells) => cells);
  const writeRows = (context: CodecContext): Writer<Row> =>
    lineWriter(recordWriter(csvOptions(name, context)));
  return {
    name,
    lineBased: true,
    decode: (text, context) => readWhole(readRows(context), text),
    encode: (value, context) => writeAll(writeRows(context), headedTableOf(value)),
    readRows,
    writeRows,
    readElements: (context) =>
      new CsvReader(csvOptions(name, context), (_, text, start, stop) => text.slice(start, stop)),
    writeElements(context): Writer<Value> {
      const write = recordWriter(csvOptions(name, context));
      return lineWriter((item) => typeof item === "string" ? item : write(rowOf(item)));
    },
  };
}
