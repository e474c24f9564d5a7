/** Any data type as a list: streamed where its codec can, else held whole. */
import type { Codec, CodecContext, Reader, Writer } from "../codec.ts";
import { checkListLength } from "../growth.ts";
import { HeldText } from "../limits.ts";
import { writeAll } from "./filter.ts";
import { isList, isMap, sortedKeys, type Value } from "../value.ts";

/** A value's elements. Those of a map are maps of one entry each, and null has none. */
export function elementsOf(value: Value): readonly Value[] {
  if (isList(value)) return value;
  if (isMap(value)) return sortedKeys(value).map((key) => ({ [key]: value[key] }));
  return value === null ? [] : [value];
}

/** Reads the elements of a document. Text that is blank has none. */
export function elementReader(codec: Codec, context: CodecContext): Reader<Value> {
  if (codec.readElements !== undefined) return codec.readElements(context);
  return wholeReader(context, (text) => elementsOf(codec.decode(text, context)));
}

/** A reader that gathers all of the text, and then calls `read` unless it is blank. */
export function wholeReader(
  context: CodecContext,
  read: (text: string) => readonly Value[],
): Reader<Value> {
  const held = new HeldText(context.origin);
  return {
    push(piece: string): Value[] {
      held.add(piece);
      return [];
    },
    end: () => /\S/.test(held.text) ? read(held.text) as Value[] : [],
  };
}

/** Writes elements as one list. */
export function elementWriter(codec: Codec, context: CodecContext): Writer<Value> {
  if (codec.writeElements !== undefined) return codec.writeElements(context);
  const batches: (readonly Value[])[] = [];
  let count = 0;
  return {
    push(items: readonly Value[]): string {
      checkListLength(count += items.length);
      batches.push(items);
      return "";
    },
    end: () => codec.encode(batches.flat(), context),
  };
}

/** Everything that a reader makes of one whole text. */
export function readAll<T>(reader: Reader<T>, text: string): T[] {
  return reader.push(text).concat(reader.end());
}

/** A writer that ends each item's text with a line break. */
export function lineWriter<T>(write: (item: T) => string): Writer<T> {
  return {
    push: (items) => items.length === 0 ? "" : items.map((item) => write(item)).join("\n") + "\n",
    end: () => "",
  };
}

/** Writes a list whole; any other value is a list of one. */
export function writeAsList(writer: Writer<Value>, value: Value): string {
  return writeAll(writer, isList(value) ? value : [value]);
}
