import type { Codec, CodecContext, Reader, Row, Writer } from "../codec.ts";
import { elementWriter } from "../streaming/elements.ts";
import { connect, type TextFilter, writeAll } from "../streaming/filter.ts";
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
  return selecting(codec.readRows!(context), selector, writer);
}

/** Writes what a selector picks, and is done once it has all the rows that it wants. */
export function selecting(
  reader: Reader<Row>,
  selector: RowSelector,
  writer: Writer<Row>,
): TextFilter {
  const filter = connect(reader, {
    push: (rows) => writer.push(selector.push(rows)),
    end: () => writeAll(writer, selector.end()),
  });
  return {
    push: filter.push,
    // When it is done early, what the reader still holds is a row that was cut short.
    end: () => selector.isDone ? writer.end() : filter.end(),
    isDone: () => selector.isDone,
    check: () => selector.check(),
  };
}
