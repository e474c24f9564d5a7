import type { Codec, CodecContext, Reader, Writer } from "../../data/codec.ts";
import { toText } from "../../data/coerce.ts";
import { elementReader, elementWriter } from "../../data/streaming/elements.ts";
import type { InputDecoder } from "../../data/encoding.ts";
import { type Spelling, Spellings } from "../../data/structure/spellings.ts";
import type { Value } from "../../data/value.ts";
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
    return new Item(text);
  }
}

function spellingOf(element: Element): Spelling | undefined {
  return element instanceof Item ? element.spelling : undefined;
}

/** A list whose elements a codec reads and writes, as for JSON and YAML. */
export class ValueList implements ListFormat {
  readonly #decoder: InputDecoder;
  readonly #reader: Reader<Value>;
  readonly #writer: Writer<Value>;
  readonly #spellings: Spellings;
  #unsent = "";

  constructor(codec: Codec, context: CodecContext, decoder: InputDecoder) {
    this.#decoder = decoder;
    this.#spellings = new Spellings(codec.name);
    this.#reader = elementReader(codec, context);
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
