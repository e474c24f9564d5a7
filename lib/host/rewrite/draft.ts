import type { Awaitable } from "../../data/awaitable.ts";
import { type FileSystem, flush, writeAll, writeAllSync } from "../files/system.ts";
import type { StandIn } from "./stand_in.ts";

/** How much is gathered for one system call. A smaller file is written with no other thread. */
const BATCH = 1024 * 1024;
/** Flushing along the way leaves the flush at the end, which is waited for, little to do. */
const BATCHES_PER_FLUSH = 8;

/**
 * The new content of a file, on its way to a temporary one. It takes turns between two buffers:
 * one is written on another thread while the earlier stages fill the other.
 */
export class Draft {
  #standIn?: StandIn;
  #filling: Uint8Array = new Uint8Array(BATCH);
  #filled = 0;
  /** Gives the other buffer, once that has been written. */
  #writing?: Promise<Uint8Array>;
  #unflushed = 0;
  #isFlushing = false;
  #flushing?: Promise<void>;

  /** `create` is called as late as can be, so that a stage that lists the folder sees no change. */
  constructor(private readonly files: FileSystem, private readonly create: () => StandIn) {}

  /** Await the result before writing again. */
  write(bytes: Uint8Array): Awaitable<void> {
    const room = BATCH - this.#filled;
    this.#filling.set(bytes.subarray(0, room), this.#filled);
    this.#filled += Math.min(room, bytes.length);
    if (bytes.length > room) {
      return this.#writeBehind().then(() => this.write(bytes.subarray(room)));
    }
  }

  /** Writes what is left, and gives the file. */
  async finish(): Promise<StandIn> {
    await this.#writing;
    await this.#flushing;
    this.#standIn ??= this.create();
    writeAllSync(this.#standIn.file, this.#filling.subarray(0, this.#filled));
    return this.#standIn;
  }

  async #writeBehind(): Promise<void> {
    const full = this.#filling;
    this.#filling = await this.#writing ?? new Uint8Array(BATCH);
    this.#filled = 0;
    if (this.#standIn === undefined) {
      this.#standIn = this.create();
      // Beside a large write, a look at the whole folder costs little.
      this.#standIn.sweepFolder();
    }
    this.#writing = writeAll(this.#standIn.file, full).then(() => full);
    // The next write or `finish` reports the failure; a draft that is dropped has no use for it.
    this.#writing.catch(() => {});
    if (++this.#unflushed < BATCHES_PER_FLUSH || this.#isFlushing) return;
    this.#flushing = this.#flush(this.#standIn);
    this.#flushing.catch(() => {});
  }

  /** After a failure no other flush starts, so that `finish` reports it. */
  async #flush(standIn: StandIn): Promise<void> {
    [this.#isFlushing, this.#unflushed] = [true, 0];
    // Deno does one thing at a time with a file, so flushing by the same one would hold up writes.
    const file = this.files.openSync(standIn.pinnedPath(), { write: true });
    await flush(file).finally(() => file.close());
    this.#isFlushing = false;
  }
}
