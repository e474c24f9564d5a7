import type { Codec, CodecContext, Reader, Writer } from "../codec.ts";
import {
  elementsOf,
  lineWriter,
  readAll,
  wholeReader,
  writeAsList,
} from "../streaming/elements.ts";
import { parseJson } from "../json/parse.ts";
import { stringifyJson } from "../json/stringify.ts";
import { allowsComments, blankComments } from "../json/comments.ts";
import { DocumentSplitter } from "../json/documents.ts";
import { survey } from "../json/survey.ts";
import type { Value } from "../value.ts";

/**
 * Concatenated JSON: a list of documents. The rest of the world means JSON with comments by a
 * `.jsonc` file, so such a file may have comments, and if it holds one document it is that document.
 */
export const jsonc: Codec = {
  name: "jsonc",
  decode,
  encode: (value, context) => writeAsList(writeElements(context), value),
  readElements: (context) =>
    allowsComments(context)
      ? wholeReader(context, (text) => elementsOf(decode(text, context)))
      : readDocuments(context),
  readList: (_start, context) => allowsComments(context) ? undefined : readDocuments(context),
  writeElements,
  documentFor: () => undefined,
};

function decode(text: string, context: CodecContext): Value {
  survey(text, context.origin);
  if (!allowsComments(context)) return readAll(readDocuments(context), text);
  const documents = readAll(readDocuments(context), blankComments(text));
  return documents.length === 1 && context.origin !== undefined ? documents[0] : documents;
}

function readDocuments({ origin }: CodecContext): Reader<Value> {
  const splitter = new DocumentSplitter(origin);
  const parse = (texts: string[]): Value[] => texts.map((text) => parseJson(text, origin));
  return { push: (text) => parse(splitter.push(text)), end: () => parse(splitter.end()) };
}

function writeElements(context: CodecContext): Writer<Value> {
  return lineWriter((value) => stringifyJson(value, context.pretty));
}
