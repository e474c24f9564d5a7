import { GENERIC } from "../../data/codec.ts";
import { LF } from "../../data/text.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { Descriptor, Input } from "../../streams/io.ts";
import { reasonOf } from "../errors.ts";
import { waitToRetry } from "./retry.ts";

const CHUNK_BYTES = 256 * 1024;
/** The longest line that is read a byte at a time, with its ending. */
const MAX_STDIN_LINE = 1_000_000;
/** The event loop gets a turn this often in a long line. */
const BYTES_PER_TURN = 4096;

/** The process's stdin, which it shares with the programs that it starts. */
export class StandardInput implements Input {
  readonly #putBack: Uint8Array[] = [];
  #spare?: Uint8Array;

  get isTerminal(): boolean {
    return Deno.stdin.isTerminal();
  }

  /** Absent while bytes are put back, which a program that read the descriptor would miss. */
  get descriptor(): Descriptor | undefined {
    return this.#putBack.length === 0 ? { fd: 0 } : undefined;
  }

  type(): string {
    return GENERIC;
  }

  read(): Promise<Uint8Array | null> {
    return this.#take(CHUNK_BYTES);
  }

  /** One line with its newline, read a byte at a time to leave the rest for the next program. */
  async readLine(): Promise<Uint8Array | null> {
    const readyByte = (await import("../posix/stdio.ts")).readyBytes(0);
    const line: number[] = [];
    while (line.at(-1) !== LF) {
      // A trip to another thread for each byte would be several times slower.
      const mayHurry = this.#putBack.length === 0 && line.length % BYTES_PER_TURN !== 0;
      let byte = mayHurry ? readyByte() : undefined;
      if (byte === undefined) byte = await this.#takeByte();
      if (byte === null) break;
      if (line.push(byte) > MAX_STDIN_LINE) {
        throw new ShellError(`a line on stdin is longer than ${MAX_STDIN_LINE} bytes`);
      }
    }
    return line.length === 0 ? null : Uint8Array.from(line);
  }

  unread(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#putBack.push(bytes);
  }

  /** Later commands may still read it. */
  cancel(): void {}

  async #takeByte(): Promise<number | null> {
    const piece = await this.#take(1);
    if (piece === null) return null;
    this.unread(piece.subarray(1));
    return piece[0];
  }

  async #take(limit: number): Promise<Uint8Array | null> {
    if (this.#putBack.length > 0) return this.#putBack.pop()!;
    const buffer = this.#spare ?? new Uint8Array(CHUNK_BYTES);
    this.#spare = undefined;
    const count = await readStdin(buffer.subarray(0, limit));
    if (count === CHUNK_BYTES) return buffer;
    this.#spare = buffer;
    return count === null ? null : buffer.slice(0, count);
  }
}

/** Reads once from the process's stdin, and gives the count, or null at its end. */
export async function readStdin(buffer: Uint8Array): Promise<number | null> {
  try {
    while (true) {
      const count = await Deno.stdin.read(buffer).catch(waitToRetry);
      if (count !== undefined) return count;
    }
  } catch (cause) {
    throw new ShellError(`cannot read stdin: ${reasonOf(cause)}`, { cause });
  }
}
