import type { Awaitable } from "../data/awaitable.ts";
import { GENERIC } from "../data/codec.ts";
import { encodeText } from "../data/text.ts";
import { ByteQueue, type ScratchFile } from "./byte_queue.ts";
import { BrokenPipe, type Input, type Output } from "./io.ts";

const TEXT_BATCH = 64 * 1024;

/**
 * A pipe that never holds its writer back, and still uses little memory. It can be read while it
 * is written; when several readers wait, each chunk goes to one of them.
 */
export class Spool implements Output {
  readonly input: Input;
  readonly #queue: ByteQueue;
  #putBack: Uint8Array[] = [];
  /** Small writes, which are cheaper to join than to encode one by one. */
  #text = "";
  #size = 0;
  #type?: string;
  #origin?: string;
  #closed = false;
  #change?: PromiseWithResolvers<void>;

  constructor(openScratch: () => ScratchFile) {
    this.#queue = new ByteQueue(openScratch);
    const origin = (): string | undefined => this.#origin;
    this.input = {
      get origin(): string | undefined {
        return origin();
      },
      type: () => this.#awaitType(),
      read: () => this.#read(),
      unread: (bytes) => this.#unread(bytes),
      cancel: () => this.dispose(),
    };
  }

  /** How many bytes have been written in all, whether or not they have been read. */
  get size(): number {
    this.#queueText();
    return this.#size;
  }

  setType(type: string, origin?: string): void {
    if (this.#type !== undefined) return;
    this.#type = type;
    this.#origin = origin;
    this.#wake();
  }

  write(data: Uint8Array | string): void {
    if (this.#closed) throw new BrokenPipe(this);
    if (data.length === 0) return;
    this.#type ??= GENERIC;
    if (typeof data === "string") {
      this.#text += data;
      if (this.#text.length >= TEXT_BATCH) this.#queueText();
    } else {
      this.#queueText();
      this.#queue.push(data);
      this.#size += data.length;
    }
    this.#wake();
  }

  /** Ends the input, after what has been written. Safe to repeat. */
  close(): void {
    this.#closed = true;
    this.#type ??= GENERIC;
    this.#wake();
  }

  /** Closes, and drops what has not been read. Safe to repeat. */
  dispose(): void {
    this.#text = "";
    this.#putBack = [];
    this.#queue.clear();
    this.close();
  }

  #awaitType(): Awaitable<string> {
    return this.#type ?? this.#changed().then(() => this.#awaitType());
  }

  async #read(): Promise<Uint8Array | null> {
    for (;;) {
      const chunk = this.#putBack.pop() ?? this.#queue.shift() ?? this.#takeText();
      if (chunk !== undefined) return chunk;
      if (this.#closed) return null;
      await this.#changed();
    }
  }

  #unread(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#putBack.push(bytes);
    this.#wake();
  }

  #takeText(): Uint8Array | undefined {
    if (this.#text === "") return undefined;
    const bytes = encodeText(this.#text);
    this.#text = "";
    this.#size += bytes.length;
    return bytes;
  }

  #queueText(): void {
    const bytes = this.#takeText();
    if (bytes !== undefined) this.#queue.push(bytes);
  }

  #changed(): Promise<void> {
    return (this.#change ??= Promise.withResolvers()).promise;
  }

  #wake(): void {
    this.#change?.resolve();
    this.#change = undefined;
  }
}
