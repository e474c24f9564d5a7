import type { Codec, CodecContext, Reader, Writer } from "../../data/codec.ts";
import { toText } from "../../data/coerce.ts";
import { elementReader, elementWriter } from "../../data/streaming/elements.ts";
import type { InputDecoder } from "../../data/encoding.ts";
import { type Spelling, Spellings } from "../../data/structure/spellings.ts";
import { isList, isMap, type Value } from "../../data/value.ts";
import type { Element, ListFormat } from "./list.ts";

/** Less than this is held back, so that a failure leaves no half of a small document. */
const BATCH_LENGTH = 32 * 1024;

class Item implements Element {
  #text?: string;

  constructor(readonly data: Value, readonly spelling?: Spelling) {}

  get text(): string {
    return this.#text ??= this.#digits() ?? toText(this.data);
  }

  /** The zero of `3.10` is part of its text, but a YAML tag is not. */
  #digits(): string | undefined {
    const written = typeof this.data === "number" ? this.spelling?.text : undefined;
    return written?.startsWith("!") ? undefined : written?.trim();
  }

  withText(text: string): Element {
    return isList(this.data) || isMap(this.data) ? new FlattenedItem(text) : new Item(text);
  }
}

/** Text in the place of a list or a map. */
class FlattenedItem extends Item {}

function spellingOf(element: Element): Spelling | undefined {
  return element instanceof Item ? element.spelling : undefined;
}

/** Reads the elements of a document, and calls `notice` if that is a map and no list. */
function noticingMaps(codec: Codec, context: CodecContext, notice: () => void): Reader<Value> {
  const decode = (text: string): Value => {
    const value = codec.decode(text, context);
    if (isMap(value)) notice();
    return value;
  };
  const reader = elementReader({ ...codec, decode }, context);
  // These two read their elements without `decode`.
  if (codec.name === "xml") notice();
  if (codec.name !== "json") return reader;
  let opening: string | undefined;
  return {
    push(text): Value[] {
      if (opening === undefined && (opening = /[[{]/.exec(text)?.[0]) === "{") notice();
      return reader.push(text);
    },
    end: () => reader.end(),
  };
}

/** A list whose elements a codec reads and writes, as for JSON and YAML. */
export class ValueList implements ListFormat {
  readonly #decoder: InputDecoder;
  readonly #reader: Reader<Value>;
  readonly #writer: Writer<Value>;
  readonly #spellings: Spellings;
  #unsent = "";

  /** `onReshape` is told if the output cannot stand for the input: a map became a list, or text. */
  constructor(
    codec: Codec,
    context: CodecContext,
    decoder: InputDecoder,
    private readonly onReshape: () => void,
  ) {
    this.#decoder = decoder;
    this.#spellings = new Spellings(codec.name);
    this.#reader = noticingMaps(codec, context, onReshape);
    this.#writer = elementWriter(codec, context);
  }

  read(chunk: Uint8Array | null): Element[] {
    if (chunk !== null) return this.#reader.push(this.#decoder.push(chunk)).map(this.create);
    const streamed = this.#reader.push(this.#decoder.end()).map(this.create);
    // Only a list that is read whole, as YAML's is, has spellings.
    const rest = this.#reader.end();
    return streamed.concat(
      rest.map((value, at) => new Item(value, this.#spellings.recall(rest, at))),
    );
  }

  create(value: Value): Element {
    return new Item(value);
  }

  isPlain(element: Element): boolean {
    return typeof element.data === "string" && spellingOf(element) === undefined;
  }

  write(elements: readonly Element[], isLast: boolean): string {
    if (elements.some((element) => element instanceof FlattenedItem)) this.onReshape();
    const values = elements.map(({ data }) => data);
    elements.forEach((element, at) => {
      const spelling = spellingOf(element);
      if (spelling !== undefined) this.#spellings.remember(values, at, element.data, spelling.text);
    });
    const text = this.#unsent + this.#writer.push(values);
    if (isLast) return text + this.#writer.end();
    this.#unsent = text.length < BATCH_LENGTH ? text : "";
    return text.slice(this.#unsent.length);
  }
}
