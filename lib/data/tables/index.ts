import type { Codec, CodecContext, Row, Writer } from "../codec.ts";
import { elementWriter } from "../elements.ts";
import { connect, type TextFilter, writeAll } from "./readers.ts";
import { RowSelector } from "./selector.ts";

/** Indexes a table, a few rows at a time. The codec must have `readRows`. */
export function tableIndexer(
  codec: Codec,
  keys: readonly string[],
  exclude: boolean,
  context: CodecContext,
): TextFilter {
  const selector = new RowSelector(keys, exclude);
  // Aligning a program's output would hold it back, so there the cells are joined by tabs.
  const writer: Writer<Row> = codec.name === "*" || codec.writeRows === undefined
    ? elementWriter(codec, context)
    : codec.writeRows(context);
  const filter = connect(codec.readRows!(context), {
    push: (rows) => writer.push(selector.push(rows)),
    end: () => writeAll(writer, selector.end()),
  });
  return { ...filter, check: () => selector.check() };
}
