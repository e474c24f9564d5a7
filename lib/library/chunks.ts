/** Text and bytes that a program hands to a shell. */

import { GENERIC } from "../data/codec.ts";
import { encodeText } from "../data/text.ts";
import type { Input } from "../streams/io.ts";
import { inputOf } from "../streams/read.ts";

/** Bytes are copied: a chunk belongs to its reader, and the program may fill its buffer again. */
function toChunk(chunk: unknown): string | Uint8Array {
  if (typeof chunk === "string") return chunk;
  if (chunk instanceof Uint8Array) return new Uint8Array(chunk);
  throw new TypeError("a stream may carry only strings and bytes");
}

/** Reads a stream. Unlike the stream's own iterator, it can be cancelled while a read waits. */
export class ChunkReader {
  readonly #reader: ReadableStreamDefaultReader<unknown>;

  constructor(stream: ReadableStream<unknown>) {
    this.#reader = stream.getReader();
  }

  async read(): Promise<string | Uint8Array | null> {
    const { done, value } = await this.#reader.read();
    return done ? null : toChunk(value);
  }

  cancel(): void {
    // A stream that fails while being cancelled has no reader left to tell.
    this.#reader.cancel().catch(() => {});
  }
}

/** What a run's programs and its `<stdin>` read, each going on from where the last one stopped. */
export function inputFrom(data: string | Uint8Array | ReadableStream<Uint8Array>): Input {
  if (typeof data === "string" || data instanceof Uint8Array) return inputOf(toChunk(data));
  return new StreamedInput(new ChunkReader(data));
}

/** It has `ready`, so that a program which ends while it waits for input takes none with it. */
class StreamedInput implements Input {
  readonly #chunks: Uint8Array[] = [];
  #filling?: Promise<void>;
  #hasEnded = false;

  constructor(private readonly reader: ChunkReader) {}

  type(): string {
    return GENERIC;
  }

  async ready(): Promise<void> {
    while (this.#chunks.length === 0 && !this.#hasEnded) await (this.#filling ??= this.#fill());
  }

  async read(): Promise<Uint8Array | null> {
    while (this.#chunks.length === 0 && !this.#hasEnded) await this.ready();
    return this.#chunks.shift() ?? null;
  }

  unread(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#chunks.unshift(bytes);
  }

  cancel(): void {
    this.reader.cancel();
  }

  async #fill(): Promise<void> {
    const chunk = await this.reader.read();
    if (chunk === null) this.#hasEnded = true;
    else if (chunk.length > 0) {
      this.#chunks.push(typeof chunk === "string" ? encodeText(chunk) : chunk);
    }
    this.#filling = undefined;
  }
}
