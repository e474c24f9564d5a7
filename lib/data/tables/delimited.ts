import type { Codec, CodecContext, Reader, Row, Writer } from "../codec.ts";
import { lineWriter } from "../elements.ts";
import type { Value } from "../value.ts";
import { headedTableOf, rowOf } from "./cells.ts";
import { csvOptions } from "./csv_options.ts";
import { CsvReader } from "./csv_reader.ts";
import { recordWriter } from "./csv_writer.ts";
import { readWhole, writeAll } from "./readers.ts";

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
