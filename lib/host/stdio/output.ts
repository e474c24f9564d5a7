import type { Awaitable } from "../../data/awaitable.ts";
import { concatBytes, encodeText } from "../../data/text.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { BrokenPipe, type Descriptor, type Output } from "../../streams/io.ts";
import { hasCode, reasonOf } from "../errors.ts";
import { writeStandard } from "./write.ts";

/** A writer waits once this much is queued behind the write that is under way. */
const BATCH_BYTES = 64 * 1024;

/** The process's stdout or stderr. */
export class StandardOutput implements Output {
  readonly descriptor: Descriptor;
  readonly pretty: boolean;
  readonly #queue: OutputQueue;
  #failure?: BrokenPipe | ShellError;

  constructor(readonly fd: 1 | 2, queue: OutputQueue) {
    this.descriptor = { fd };
    this.pretty = fd === 1;
    this.#queue = queue;
  }

  get isTerminal(): boolean {
    return (this.fd === 1 ? Deno.stdout : Deno.stderr).isTerminal();
  }

  setType(): void {}

  write(data: Uint8Array | string): Awaitable<void> {
    this.#throwFailure();
    return this.#queue.add(this, data);
  }

  flush(): Awaitable<void> {
    const drained = this.#queue.drained;
    return drained === undefined ? this.#throwFailure() : drained.then(() => this.#throwFailure());
  }

  /** Makes the write itself, and keeps a failure for the next caller. */
  async send(bytes: Uint8Array): Promise<void> {
    try {
      await writeStandard(this.fd, bytes);
    } catch (cause) {
      const name = this.fd === 1 ? "stdout" : "stderr";
      this.#failure = hasCode(cause, "EPIPE", "ECONNRESET")
        ? new BrokenPipe(this)
        : new ShellError(`cannot write to ${name}: ${reasonOf(cause)}`, { cause });
    }
  }

  /** A reader that has left stays away, but a full disk may have room for the next write. */
  #throwFailure(): void {
    const failure = this.#failure;
    if (failure instanceof ShellError) this.#failure = undefined;
    if (failure !== undefined) throw failure;
  }
}

/** Writes in a row to one output: `chunks`, then `text`. */
interface Batch {
  readonly output: StandardOutput;
  readonly chunks: Uint8Array[];
  text: string;
}

/** What stdout and stderr have still to write. One queue keeps them in order with each other. */
export class OutputQueue {
  #batches: Batch[] = [];
  #size = 0;
  #taken?: PromiseWithResolvers<void>;
  #emptied?: PromiseWithResolvers<void>;
  #isAbandoned = false;

  /** Settles when all is written; absent if it is. */
  get drained(): Promise<void> | undefined {
    return this.#emptied?.promise;
  }

  add(output: StandardOutput, data: Uint8Array | string): Awaitable<void> {
    if (this.#isAbandoned) return;
    let batch = this.#batches.at(-1);
    if (batch?.output !== output) this.#batches.push(batch = { output, chunks: [], text: "" });
    if (typeof data === "string") batch.text += data;
    else seal(batch).push(data);
    this.#size += data.length;
    if (this.#emptied === undefined) queueMicrotask(() => this.#drain());
    this.#emptied ??= Promise.withResolvers();
    if (this.#size >= BATCH_BYTES) return (this.#taken ??= Promise.withResolvers()).promise;
  }

  /** Gives up on a write that is stuck: nothing waits for it, and nothing more is written. */
  abandon(): void {
    if (this.#emptied === undefined) return;
    this.#isAbandoned = true;
    this.#taken?.resolve();
    this.#finish();
  }

  #finish(): void {
    this.#emptied?.resolve();
    this.#emptied = undefined;
  }

  async #drain(): Promise<void> {
    while (this.#batches.length > 0) {
      const batches = this.#batches;
      this.#batches = [];
      this.#size = 0;
      this.#taken?.resolve();
      this.#taken = undefined;
      for (const batch of batches) await batch.output.send(concatBytes(seal(batch)));
    }
    this.#finish();
  }
}

function seal(batch: Batch): Uint8Array[] {
  if (batch.text !== "") batch.chunks.push(encodeText(batch.text));
  batch.text = "";
  return batch.chunks;
}
