/** Looking into what a variable holds, which may first need its codec. */

import { andThen, attempt, type Awaitable } from "../../data/awaitable.ts";
import type { Codec } from "../../data/codec.ts";
import { toScalar } from "../../data/coerce.ts";
import { type Datum, datumAs, textOfDatum, Typed, typeOfDatum } from "../../data/datum.ts";
import { checkListLength } from "../../data/growth.ts";
import { TooLarge } from "../../data/limits.ts";
import { elementReader, elementsOf, readAll } from "../../data/streaming/elements.ts";
import { getPath } from "../../data/structure/key_path.ts";
import { trimFinalNewline } from "../../data/text.ts";
import { isList, isMap, type Value } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { Frame } from "../frame.ts";
import { jsonIn, shared } from "./in_place.ts";

/** The types that an expression sees decoded. It sees the others, such as csv or path, as text. */
const VALUE_TYPES = new Set(["int", "float", "json", "yaml", "toml", "xml", "hcl", "qs"]);

const DOCUMENT_TYPES = new Set(["json", "yaml", "toml"]);

/** The decoded value, in which to follow a path. */
export function structureOf(datum: Datum, frame: Frame): Awaitable<Value> {
  if (!(datum instanceof Typed)) return datum;
  if (datum.value !== undefined) return datum.value;
  return andThen(
    frame.shell.types.get(datum.type),
    (codec) =>
      datum.value = codec.decode(
        datum.text.replace(/^\uFEFF/, ""),
        frame.codecContext(datum.origin),
      ),
  );
}

/** Refuses a broken document as it is stored, where `try` and `||` can see it. */
export function checkDocument(datum: Datum, frame: Frame): Awaitable<unknown> {
  const isDocument = datum instanceof Typed && DOCUMENT_TYPES.has(datum.type);
  return isDocument ? structureOf(datum, frame) : undefined;
}

/** The keys that a path into a datum stands for: in XML, say, it need not name the root. */
export function keysInto(
  datum: Typed,
  path: readonly string[],
  frame: Frame,
): Awaitable<readonly string[]> {
  if (jsonIn(datum) !== undefined) return path;
  return andThen(
    structureOf(datum, frame),
    (document) =>
      andThen(
        frame.shell.types.get(datum.type),
        (codec) => codec.completePath?.(document, path) ?? path,
      ),
  );
}

/** What a path leads to inside a datum. */
export function partAt(datum: Typed, path: readonly string[], frame: Frame): Awaitable<Datum> {
  const json = jsonIn(datum);
  if (json !== undefined) return shared(getPath(json, path));
  return andThen(
    keysInto(datum, path, frame),
    (keys) =>
      andThen(
        frame.shell.types.get(datum.type),
        (codec) => partOf(codec, getPath(datum.value!, keys), frame),
      ),
  );
}

/** The value that `<~` merges into. A path or a list of paths is a list there, not text. */
export function mergeBaseOf(datum: Datum, frame: Frame): Awaitable<Value> {
  return /^paths?$/.test(typeOfDatum(datum))
    ? elementsOfDatum(datum, frame)
    : operandOf(datum, frame);
}

/** The value that an operator works on. A document that does not decode is its text. */
export function operandOf(datum: Datum, frame: Frame): Awaitable<Value> {
  if (!(datum instanceof Typed)) return datum;
  if (!VALUE_TYPES.has(datum.type)) return datum.text;
  if (datum.value !== undefined) return datum.value;
  return attempt(() => structureOf(datum, frame), (error) => {
    if (error instanceof ShellError && !(error instanceof TooLarge)) return datum.text;
    throw error;
  });
}

/** Gives a list or a map the type of the document that it came from. */
export function inTypeOf(document: Datum, value: Value, frame: Frame): Awaitable<Datum> {
  const type = typeOfDatum(document);
  if (!(document instanceof Typed) || type === "json" || !(isList(value) || isMap(value))) {
    return value;
  }
  return andThen(frame.shell.types.get(type), (codec) => typedBy(codec, value, frame));
}

/** A value from inside a document. Few formats can write any part by itself; such a part is JSON. */
export function partOf(codec: Codec, value: Value, frame: Frame): Datum {
  const keepsType = isMap(value)
    ? codec.name === "yaml" || codec.name === "toml"
    : isList(value) && codec.name === "yaml";
  return keepsType ? typedBy(codec, value, frame) : value;
}

function typedBy(codec: Codec, value: Value, frame: Frame): Typed {
  const context = frame.codecContext();
  return Typed.ofValue(
    codec.name,
    value,
    (value) => trimFinalNewline(codec.encode(value, context)),
  );
}

/** What `@` spreads: the elements of a list, or the lines of a text. */
export function elementsOfDatum(datum: Datum, frame: Frame): Awaitable<readonly Value[]> {
  if (!(datum instanceof Typed) && typeof datum !== "string") return elementsOf(datum);
  if (datum instanceof Typed && datum.value !== undefined && VALUE_TYPES.has(datum.type)) {
    return elementsOf(datum.value);
  }
  const { types } = frame.shell;
  const type = typeOfDatum(datum);
  return andThen(types.get(types.has(type) ? type : "str"), (codec) => {
    const context = frame.codecContext(datum instanceof Typed ? datum.origin : undefined);
    const text = textOfDatum(datum).replace(/^\uFEFF/, "");
    if (codec.lineBased || codec.readRows) checkListLength(countLines(text));
    const elements = readAll(elementReader(codec, context), text);
    return codec.lineBased ? elements.filter((line) => line !== "") : elements;
  });
}

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** A value in the type of what it replaces, as `:=` stores it. */
export function retainingType(old: Datum, value: Value, frame: Frame): Awaitable<Datum> {
  const type = typeOfDatum(old);
  if (old === null) return value;
  if (isList(value) || isMap(value)) {
    if (toScalar(0, type) === undefined) return inTypeOf(old, value, frame);
  }
  return datumAs(type, value);
}
