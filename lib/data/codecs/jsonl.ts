import type { Codec, CodecContext, Reader, Writer } from "../codec.ts";
import { lineWriter, readAll, writeAsList } from "../streaming/elements.ts";
import { JsonLinesReader, withTextCells } from "../json/documents.ts";
import { JsonWriter } from "../json/stringify.ts";
import { survey } from "../json/survey.ts";
import { checkLines } from "../limits.ts";
import type { Value } from "../value.ts";

/** JSON Lines: a list with one element on each line. */
export const jsonl: Codec = {
  name: "jsonl",
  lineBased: true,
  decode(text: string, context: CodecContext): Value {
    checkLines(text, context.origin);
    survey(text, context.origin);
    return readAll(readList(text, context), text);
  },
  encode: (value) => writeAsList(writeElements(), value),
  readElements,
  readList,
  writeElements,
  documentFor: () => undefined,
};

function readList(_start: string, context: CodecContext): Reader<Value> {
  return withTextCells(readElements(context));
}

function readElements(context: CodecContext): Reader<Value> {
  return new JsonLinesReader((value) => value, context.origin);
}

function writeElements(): Writer<Value> {
  const writer = new JsonWriter(false);
  return lineWriter((value) => writer.write(value, 0));
}
