import type { Awaitable } from "../../data/awaitable.ts";
import { concatBytes } from "../../data/text.ts";
import { writeAll, writeAllSync } from "../files.ts";
import type { Temporary } from "../scratch.ts";

/** How much is gathered for one system call. Anything smaller is done with no other thread. */
const BATCH = 256 * 1024;

/**
 * The new content of a file, on its way to a temporary one. A batch is written on another thread
 * while the earlier stages make the next.
 */
export class Draft {
  #temporary?: Temporary;
  #batch: Uint8Array[] = [];
  #batchSize = 0;
  #writing?: Promise<void>;

  /** `create` is called as late as can be, so that a stage that lists the folder sees no change. */
  constructor(private readonly create: () => Temporary) {}

  /** The file, if it has been made. */
  get temporary(): Temporary | undefined {
    return this.#temporary;
  }

  /** Await the result before writing again. */
  write(bytes: Uint8Array): Awaitable<void> {
    // A view would keep the whole of its buffer alive.
    this.#batch.push(bytes.length * 4 < bytes.buffer.byteLength ? new Uint8Array(bytes) : bytes);
    this.#batchSize += bytes.length;
    if (this.#batchSize >= BATCH) return this.#writeBehind();
  }

  /** Writes what is left, and gives the file. */
  async finish(): Promise<Temporary> {
    await this.#writing;
    this.#temporary ??= this.create();
    writeAllSync(this.#temporary.file, this.#takeBatch());
    return this.#temporary;
  }

  async #writeBehind(): Promise<void> {
    const bytes = this.#takeBatch();
    await this.#writing;
    this.#temporary ??= this.create();
    this.#writing = writeAll(this.#temporary.file, bytes);
    // The next write or `finish` reports the failure; a draft that is dropped has no use for it.
    this.#writing.catch(() => {});
  }

  #takeBatch(): Uint8Array {
    const bytes = concatBytes(this.#batch);
    this.#batch = [];
    this.#batchSize = 0;
    return bytes;
  }
}
