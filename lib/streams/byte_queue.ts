/** Room on disk that nobody else sees. A failure throws a `ShellError`. */
export interface ScratchFile {
  write(bytes: Uint8Array, position: number): void;
  /** Gives bytes that were written before. */
  read(position: number, length: number): Uint8Array;
  /** Closes the file and gives its room back. */
  close(): void;
}

/** How much a spool holds in memory before it turns to the disk. */
export const SPOOL_MEMORY = 16 * 1024 * 1024;
/** What a chunk costs besides its bytes, so that millions of tiny ones cannot fill memory. */
const CHUNK_OVERHEAD = 256;
const DISK_CHUNK = 256 * 1024;

/** A queue of bytes with no bound on its length: the oldest in memory, the rest on disk. */
export class ByteQueue {
  // Two stacks make the queue in memory, because `shift` is slow on a long array.
  #incoming: Uint8Array[] = [];
  #outgoing: Uint8Array[] = [];
  #memory = 0;
  #file?: ScratchFile;
  #fileStart = 0;
  #fileEnd = 0;

  constructor(private readonly openScratch: () => ScratchFile) {}

  push(bytes: Uint8Array): void {
    const cost = bytes.length + CHUNK_OVERHEAD;
    if (this.#file === undefined && this.#memory + cost <= SPOOL_MEMORY) {
      // A view would keep the whole of its buffer alive.
      this.#incoming.push(bytes.length < bytes.buffer.byteLength ? new Uint8Array(bytes) : bytes);
      this.#memory += cost;
    } else {
      this.#file ??= this.openScratch();
      this.#file.write(bytes, this.#fileEnd);
      this.#fileEnd += bytes.length;
    }
  }

  shift(): Uint8Array | undefined {
    if (this.#outgoing.length === 0 && this.#incoming.length > 0) {
      [this.#outgoing, this.#incoming] = [this.#incoming.reverse(), this.#outgoing];
    }
    const chunk = this.#outgoing.pop();
    if (chunk === undefined) return this.#shiftFromDisk();
    this.#memory -= chunk.length + CHUNK_OVERHEAD;
    return chunk;
  }

  clear(): void {
    this.#incoming = [];
    this.#outgoing = [];
    this.#memory = this.#fileStart = this.#fileEnd = 0;
    this.#file?.close();
    this.#file = undefined;
  }

  #shiftFromDisk(): Uint8Array | undefined {
    const length = Math.min(DISK_CHUNK, this.#fileEnd - this.#fileStart);
    if (this.#file === undefined || length === 0) return undefined;
    const chunk = this.#file.read(this.#fileStart, length);
    this.#fileStart += length;
    if (this.#fileStart === this.#fileEnd) this.clear();
    return chunk;
  }
}
