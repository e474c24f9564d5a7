import type { Codec, CodecContext, Reader, Writer } from "../../data/codec.ts";
import { toText } from "../../data/coerce.ts";
import { elementReader, elementWriter } from "../../data/streaming/elements.ts";
import type { InputDecoder } from "../../data/encoding.ts";
import type { Value } from "../../data/value.ts";
import type { Element, ListFormat } from "./list.ts";

/** Less than this is held back, so that a failure leaves no half of a small document. */
const BATCH_LENGTH = 32 * 1024;

class Item implements Element {
  #text?: string;

  constructor(readonly data: Value) {}

  get text(): string {
    return this.#text ??= toText(this.data);
  }

  withText(text: string): Element {
    return new Item(text);
  }
}

/** A list whose elements a codec reads and writes, as for JSON and YAML. */
export class ValueList implements ListFormat {
  readonly #decoder: InputDecoder;
  readonly #reader: Reader<Value>;
  readonly #writer: Writer<Value>;
  #unsent = "";

  constructor(codec: Codec, context: CodecContext, decoder: InputDecoder) {
    this.#decoder = decoder;
    this.#reader = elementReader(codec, context);
    this.#writer = elementWriter(codec, context);
  }

  read(chunk: Uint8Array | null): Element[] {
    const values = chunk === null
      ? this.#reader.push(this.#decoder.end()).concat(this.#reader.end())
      : this.#reader.push(this.#decoder.push(chunk));
    return values.map(this.create);
  }

  create(value: Value): Element {
    return new Item(value);
  }

  isPlain({ data }: Element): boolean {
    return typeof data === "string";
  }

  write(elements: readonly Element[], isLast: boolean): string {
    const text = this.#unsent + this.#writer.push(elements.map(({ data }) => data));
    if (isLast) return text + this.#writer.end();
    this.#unsent = text.length < BATCH_LENGTH ? text : "";
    return text.slice(this.#unsent.length);
  }
}
