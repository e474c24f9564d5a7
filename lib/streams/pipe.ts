import type { Awaitable } from "../data/awaitable.ts";
import { GENERIC } from "../data/codec.ts";
import type { LineBatch } from "../data/line_batch.ts";
import { encodeText } from "../data/text.ts";
import type { Value } from "../data/value.ts";
import type { Unwind } from "../diagnostics/error.ts";
import { BrokenPipe, type Input, type Output } from "./io.ts";

/** How far a writer may run ahead of its reader, in bytes. */
const CAPACITY = 256 * 1024;
/** Small writes are joined up to this length, because a chunk costs far more than a line. */
const TEXT_BATCH = 32 * 1024;

type Chunk = Uint8Array | LineBatch;

/** Joins two stages: a bounded Web Stream of bytes, with a data type. */
export class Pipe implements Input, Output {
  origin?: string;
  isText?: boolean;
  #type?: string;
  #controller!: ReadableStreamDefaultController<Chunk>;
  readonly #reader = new ReadableStream<Chunk>({
    start: (controller) => void (this.#controller = controller),
    pull: () => this.#wakeWriter(),
  }, { highWaterMark: CAPACITY, size: (chunk) => chunk.length }).getReader();

  #text = "";
  /** A value that is all that was written so far, and that no reader has asked for as bytes. */
  #offer?: { readonly value: Value; readonly render: () => string };
  #carriesBytes = false;
  #isClosed = false;
  #interruption?: Unwind;
  #isCancelled = false;
  #room?: PromiseWithResolvers<void>;
  #news?: PromiseWithResolvers<void>;

  /** Chunks that have left the stream but not been read, the next one last. */
  readonly #ready: Chunk[] = [];
  #filling?: Promise<void>;
  #isDrained = false;

  setType(type: string, origin?: string): void {
    if (this.#type !== undefined) return;
    this.#type = type;
    this.origin = origin;
    this.#wakeReader();
  }

  writeLines(batch: LineBatch): Awaitable<void> {
    this.isText ??= true;
    return this.write(batch);
  }

  write(data: Chunk | string): Awaitable<void> {
    if (this.#isCancelled || this.#isClosed) throw new BrokenPipe(this);
    if (data.length === 0) return;
    this.isText ??= typeof data === "string" && data.isWellFormed();
    if (!this.#carriesBytes) {
      this.setType(GENERIC);
      this.#switchToBytes();
    }
    if (typeof data === "string") {
      if (this.#text === "") queueMicrotask(() => this.flush());
      this.#text += data;
      if (this.#text.length < TEXT_BATCH && this.#controller.desiredSize! > 0) return;
      this.flush();
    } else {
      this.flush();
      this.#controller.enqueue(data);
    }
    if (this.#controller.desiredSize! <= 0) return (this.#room ??= Promise.withResolvers()).promise;
  }

  writeValue(value: Value, render: () => string): Awaitable<void> {
    if (this.#carriesBytes || this.#offer !== undefined || this.#isCancelled) {
      return this.write(render());
    }
    this.#offer = { value, render };
  }

  flush(): void {
    if (this.#text !== "" && !this.#isCancelled) this.#controller.enqueue(encodeText(this.#text));
    this.#text = "";
  }

  /**
   * Ends the data. The scheduler calls it when the writing stage has finished. If that was cut
   * short, the reader has `interruption` thrown at it, so as not to take a part for the whole.
   */
  close(interruption?: Unwind): void {
    if (this.#isClosed) return;
    this.#interruption = interruption;
    this.#isClosed = true;
    this.setType(GENERIC);
    this.flush();
    if (this.#offer === undefined && !this.#isCancelled) this.#controller.close();
    this.#wakeReader();
  }

  type(): Awaitable<string> {
    return this.#type ?? this.#awaitNews().then(() => this.type());
  }

  async ready(): Promise<void> {
    while (this.#ready.length === 0 && !this.#isDrained) await (this.#filling ??= this.#fill());
  }

  async read(): Promise<Uint8Array | null> {
    while (this.#ready.length === 0 && !this.#isDrained) await (this.#filling ??= this.#fill());
    if (this.#interruption !== undefined) throw this.#interruption;
    const chunk = this.#ready.pop() ?? null;
    return chunk === null || chunk instanceof Uint8Array ? chunk : encodeText(chunk.text());
  }

  async takeLines(): Promise<string[] | undefined> {
    await this.ready();
    const chunk = this.#ready.at(-1);
    if (chunk === undefined || chunk instanceof Uint8Array || this.#interruption) return undefined;
    this.#ready.pop();
    return chunk.lines();
  }

  unread(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#ready.push(bytes);
  }

  takeValue(): Awaitable<Value | undefined> {
    if (this.#carriesBytes) return undefined;
    if (!this.#isClosed) return this.#awaitNews().then(() => this.takeValue());
    const value = this.#offer?.value;
    this.#offer = undefined;
    this.#isDrained = true;
    return value;
  }

  cancel(): void {
    if (this.#isCancelled) return;
    this.#isCancelled = true;
    this.#offer = undefined;
    this.#reader.cancel();
    this.#wakeWriter();
  }

  async #fill(): Promise<void> {
    if (!this.#carriesBytes) this.#switchToBytes();
    const { value } = await this.#reader.read();
    if (value === undefined) this.#isDrained = true;
    else this.#ready.unshift(value);
    this.#filling = undefined;
  }

  #switchToBytes(): void {
    const offer = this.#offer;
    this.#offer = undefined;
    this.#carriesBytes = true;
    this.#wakeReader();
    if (offer === undefined) return;
    this.isText = true;
    this.#text = offer.render();
    this.flush();
    if (this.#isClosed) this.#controller.close();
  }

  #awaitNews(): Promise<void> {
    return (this.#news ??= Promise.withResolvers()).promise;
  }

  #wakeReader(): void {
    this.#news?.resolve();
    this.#news = undefined;
  }

  #wakeWriter(): void {
    this.#room?.resolve();
    this.#room = undefined;
  }
}
