/** Reading and writing values, whatever the data type of the pipe. */

import { andThen, type Awaitable } from "../data/awaitable.ts";
import type { Codec } from "../data/codec.ts";
import { toText } from "../data/coerce.ts";
import type { EncodingName, InputDecoder } from "../data/encoding.ts";
import { checkListLength } from "../data/growth.ts";
import { stringifyJson } from "../data/json/stringify.ts";
import { HeldText } from "../data/limits.ts";
import { checkMemory } from "../data/memory.ts";
import { elementReader, elementsOf } from "../data/streaming/elements.ts";
import { isList, isMap, typeOf, type Value } from "../data/value.ts";
import { Capture } from "../streams/capture.ts";
import type { Input } from "../streams/io.ts";
import { chunksOf, copyBytes } from "../streams/read.ts";
import type { Frame } from "./frame.ts";

/** A whole input, decoded. */
export interface Document {
  readonly type: string;
  readonly codec: Codec;
  readonly value: Value;
}

/** Reads an input whole, as text that encodes back to the very same bytes. */
export async function readText(input: Input): Promise<string> {
  const capture = new Capture();
  await copyBytes(input, capture);
  return capture.text;
}

/**
 * A decoder that follows the `data encoding` setting or, where that is not set, `assumed`. Text
 * that an earlier stage wrote is not decoded a second time.
 */
export async function inputDecoder(
  frame: Frame,
  input: Input,
  assumed?: EncodingName,
): Promise<InputDecoder> {
  const { encodingNamed, InputDecoder } = await import("../data/encoding.ts");
  const chosen = encodingNamed(toText(frame.setting("data", "encoding")));
  return new InputDecoder(chosen === undefined ? assumed : () => input.isText ? "utf-8" : chosen);
}

/** The text of an input in pieces, whatever its encoding, without a byte-order mark. */
export async function* textPieces(
  input: Input,
  frame: Frame,
  decoder?: InputDecoder,
): AsyncGenerator<string> {
  decoder ??= await inputDecoder(frame, input);
  for await (const chunk of chunksOf(input)) yield decoder.push(chunk);
  yield decoder.end();
}

/** All of {@link textPieces}, within the limit on documents that are held whole. */
export async function readDocumentText(
  input: Input,
  frame: Frame,
  decoder?: InputDecoder,
): Promise<string> {
  const held = new HeldText(input.origin);
  for await (const piece of textPieces(input, frame, decoder)) held.add(piece);
  return held.text;
}

/** Reads and decodes an input whole. */
export async function readDocument(frame: Frame, input: Input): Promise<Document> {
  const type = await input.type();
  const codec = await frame.shell.types.get(type);
  const attached = await input.takeValue?.();
  if (attached !== undefined) return { type, codec, value: attached };
  const text = await readDocumentText(input, frame);
  return { type, codec, value: codec.decode(text, frame.codecContext(input.origin)) };
}

/** The elements of an input, in batches, as soon as its type lets them be read. */
export async function* readElements(
  frame: Frame,
  input: Input,
  decoder?: InputDecoder,
): AsyncGenerator<readonly Value[]> {
  const codec = await frame.shell.types.get(await input.type());
  const attached = await input.takeValue?.();
  if (attached !== undefined) return yield elementsOf(attached);
  if (codec.name === "str") yield* takenLines(input);
  const reader = elementReader(codec, frame.codecContext(input.origin));
  for await (const piece of textPieces(input, frame, decoder)) yield reader.push(piece);
  yield reader.end();
}

async function* takenLines(input: Input): AsyncGenerator<string[]> {
  for (let lines = await input.takeLines?.(); lines; lines = await input.takeLines!()) yield lines;
}

/** All of {@link readElements}, within the limit on lists. */
export async function readAllElements(frame: Frame, input: Input): Promise<Value[]> {
  const elements: Value[] = [];
  for await (const batch of readElements(frame, input)) {
    checkListLength(elements.length + batch.length);
    for (const element of batch) elements.push(element);
    checkMemory();
  }
  return elements;
}

/**
 * Writes a value to stdout as a data type. By default a scalar is written as itself, with no
 * newline, and a list or a map as JSON.
 */
export function writeValue(frame: Frame, value: Value, type?: string): Awaitable<void> {
  const { stdout } = frame;
  stdout.setType(type ?? typeOf(value));
  const isStructure = isList(value) || isMap(value);
  if (type === undefined && !isStructure) return stdout.write(toText(value));
  if (type !== undefined && type !== "json") {
    return andThen(
      frame.shell.types.get(type),
      (codec) => stdout.write(codec.encode(value, frame.codecContext())),
    );
  }
  const render = (): string => stringifyJson(value, stdout.pretty === true);
  return isStructure && stdout.writeValue
    ? stdout.writeValue(value, render)
    : stdout.write(render());
}
