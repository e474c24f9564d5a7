import { concatBytes } from "../data/text.ts";
import { loadBzip2 } from "../deps.ts";
import type { ShellError } from "../diagnostics/error.ts";

/** Reads so many bits, or with null moves on to the next whole byte. */
type ReadBits = (count: number | null) => number;

/** The library's block decoder. Its stream wrapper would unpack all that it holds at once. */
interface Decoder {
  header(bits: ReadBits): number;
  decompress(
    bits: ReadBits,
    emit: (byte: number) => void,
    work: Int32Array,
    size: number,
    checksum: number,
  ): number | null;
}

/** The decoder cannot wait in the middle of a block, and no block takes more than this. */
const MAX_PACKED_BLOCK = 2_400_000;
const BLOCK_UNIT = 100_000;
const CHUNK = 256 * 1024;

class BitSource {
  #bytes: Uint8Array = new Uint8Array(0);
  #bit = 0;
  ranOut = false;

  constructor(private readonly chunks: AsyncIterator<Uint8Array>) {}

  /** Holds enough for one block, and tells whether there is anything at all. */
  async fill(): Promise<boolean> {
    const pieces = [this.#bytes.subarray(this.#bit >> 3)];
    this.#bit &= 7;
    for (let size = pieces[0].length; size < MAX_PACKED_BLOCK;) {
      const { done, value } = await this.chunks.next();
      if (done) break;
      pieces.push(value);
      size += value.length;
    }
    this.#bytes = concatBytes(pieces);
    return this.#bytes.length > 0;
  }

  readonly read: ReadBits = (count) => {
    const end = this.#bit + (count ?? -this.#bit & 7);
    this.ranOut = end > this.#bytes.length * 8;
    if (this.ranOut) throw new RangeError();
    let value = 0;
    for (let bit = this.#bit; bit < end; bit++) {
      value = value << 1 | this.#bytes[bit >> 3] >> (~bit & 7) & 1;
    }
    this.#bit = end;
    return value;
  };
}

/** Unpacks bzip2 one block at a time. */
export async function* bzip2Chunks(
  chunks: AsyncIterable<Uint8Array>,
  damaged: (reason: string) => ShellError,
): AsyncGenerator<Uint8Array> {
  // The decoder keeps its tables in `this`, so each stream has its own.
  const decoder: Decoder = Object.create((await loadBzip2()).default as Decoder);
  const bits = new BitSource(chunks[Symbol.asyncIterator]());
  function decoding<T>(reason: string, work: () => T): T {
    try {
      return work();
    } catch {
      throw damaged(bits.ranOut ? "unexpected end of file" : reason);
    }
  }
  await bits.fill();
  do {
    const size = decoding("incorrect header", () => decoder.header(bits.read));
    const work = new Int32Array(size * BLOCK_UNIT);
    for (let checksum: number | null = 0; checksum !== null;) {
      await bits.fill();
      const block = new Block();
      const before: number = checksum;
      checksum = decoding(
        "a block is damaged",
        () => decoder.decompress(bits.read, block.add, work, work.length, before),
      );
      yield* block.chunks();
    }
  } while (await bits.fill());
}

class Block {
  readonly #full: Uint8Array[] = [];
  #chunk = new Uint8Array(CHUNK);
  #length = 0;

  readonly add = (byte: number): void => {
    this.#chunk[this.#length++] = byte;
    if (this.#length < CHUNK) return;
    this.#full.push(this.#chunk);
    this.#chunk = new Uint8Array(CHUNK);
    this.#length = 0;
  };

  chunks(): Uint8Array[] {
    return [...this.#full, this.#chunk.subarray(0, this.#length)];
  }
}
