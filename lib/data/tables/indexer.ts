/** `[` and `![` on a table, a few rows at a time. */

import { ShellError } from "../../diagnostics/error.ts";
import {
  type Codec,
  type CodecContext,
  GENERIC,
  type Reader,
  type Row,
  type Writer,
} from "../codec.ts";
import { describe } from "../coerce.ts";
import { elementWriter } from "../streaming/elements.ts";
import { connect, type TextFilter, writeAll } from "../streaming/filter.ts";
import { isList, type Value } from "../value.ts";
import type { RowSelector } from "./selector.ts";

/** The codec must have `readRows`, or be a stream of JSON documents. */
export function tableIndexer(
  codec: Codec,
  selector: RowSelector,
  context: CodecContext,
): TextFilter {
  const reader = codec.readRows?.(context) ?? listsAsRows(codec.readList!("[", context)!);
  // Aligning a program's output would hold it back, so there the cells are joined by tabs.
  const writer: Writer<Row> = codec.name === GENERIC || codec.writeRows === undefined
    ? elementWriter(codec, { ...context, pretty: false })
    : codec.writeRows(context);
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

/** A stream of JSON lists is a table, if the first holds headings. */
function listsAsRows(lists: Reader<Value>): Reader<Row> {
  let hasHeadings = false;
  const asRow = (value: Value): Row => {
    const isRow = isList(value) && (hasHeadings || value.every((cell) => typeof cell === "string"));
    if (!isRow) {
      throw new ShellError(`columns need a table with headings, but here is ${describe(value)}`, {
        hint: "for a key of each map, use `select KEY` or `foreach`",
      });
    }
    hasHeadings = true;
    // The selector only moves cells about, so they need not be text.
    return value as Row;
  };
  return { push: (text) => lists.push(text).map(asRow), end: () => lists.end().map(asRow) };
}
