/** Text and bytes that a program hands to a shell. */

import { encodeText } from "../data/text.ts";
import type { Input } from "../streams/io.ts";
import { inputOf, pullInput } from "../streams/read.ts";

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

export function inputFrom(data: string | Uint8Array | ReadableStream<Uint8Array>): Input {
  if (typeof data === "string" || data instanceof Uint8Array) return inputOf(toChunk(data));
  const reader = new ChunkReader(data);
  return pullInput(async () => {
    const chunk = await reader.read();
    return typeof chunk === "string" ? encodeText(chunk) : chunk;
  }, { cancel: () => reader.cancel() });
}
