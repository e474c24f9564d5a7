/**
 * Lines out of chunks of bytes. A line ends with LF or CRLF. A lone CR ends one only in a file of
 * the old Mac kind, which has no LF at its start; elsewhere it is text, as in a progress bar.
 * A log can open with a long progress bar, so LF ends a line in every file.
 */

import { concatBytes, CR, decodeText, LF } from "../data/text.ts";
import { ShellError } from "../diagnostics/error.ts";

/** The longest line, in bytes. */
export const MAX_LINE_BYTES = 128 * 1024 * 1024;

/** How many bytes may pass without an LF before CR is taken to end the lines. */
const SNIFF_BYTES = 64 * 1024;

/** The text of a block this size stays in the cache, and in V8's young heap, where it is cheap. */
const BLOCK_BYTES = 32 * 1024;

const LINE_AND_ANY_BREAK = /([^\r\n]*)(\r\n?|\n|$)/g;

/** The character that ends each line. With LF, a CR before it belongs to the ending. */
export type Terminator = "\n" | "\r";

/** Regroups chunks into blocks of whole lines, copying only the lines that span two chunks. */
export class LineBlocks {
  #terminator?: Terminator;
  #held: Uint8Array[] = [];
  #heldBytes = 0;

  /** Settled by the time that the first block is given. */
  get terminator(): Terminator {
    return this.#terminator ?? "\n";
  }

  /** The blocks that this chunk completes. Each ends with a line break. */
  push(chunk: Uint8Array): Uint8Array[] {
    if (this.#terminator !== undefined) return this.#cut(chunk);
    const startsWithLf = chunk.subarray(0, SNIFF_BYTES - this.#heldBytes).includes(LF);
    this.#hold(chunk);
    return startsWithLf || this.#heldBytes >= SNIFF_BYTES ? this.#settle() : [];
  }

  /** The remaining blocks. The last may lack a terminator. */
  end(): Uint8Array[] {
    const blocks = this.#terminator === undefined ? this.#settle() : [];
    return this.#heldBytes === 0 ? blocks : [...blocks, this.#release()];
  }

  #settle(): Uint8Array[] {
    const bytes = this.#release();
    const start = bytes.subarray(0, SNIFF_BYTES);
    // A CR in the last place may yet be half of a CRLF.
    const isMac = !start.includes(LF) && start.subarray(0, SNIFF_BYTES - 1).includes(CR);
    this.#terminator = isMac ? "\r" : "\n";
    return this.#cut(bytes);
  }

  #cut(chunk: Uint8Array): Uint8Array[] {
    if (this.#terminator === "\r") return this.#cutAtAnyBreak(chunk);
    const end = chunk.lastIndexOf(LF) + 1;
    const blocks: Uint8Array[] = [];
    let start = 0;
    if (end > 0 && this.#heldBytes > 0) {
      start = chunk.indexOf(LF) + 1;
      this.#hold(chunk.subarray(0, start));
      blocks.push(this.#release());
    }
    while (start < end) {
      const stop = chunk.indexOf(LF, Math.min(start + BLOCK_BYTES, end - 1)) + 1;
      blocks.push(chunk.subarray(start, stop));
      start = stop;
    }
    if (end < chunk.length) this.#hold(chunk.subarray(end));
    return blocks;
  }

  #cutAtAnyBreak(chunk: Uint8Array): Uint8Array[] {
    if (chunk.length === 0) return [];
    // A CR in the last place waits for the next chunk, which may start with its LF.
    const end = Math.max(chunk.lastIndexOf(LF), chunk.subarray(0, -1).lastIndexOf(CR)) + 1;
    const endsLine = end > 0 || this.#held.at(-1)?.at(-1) === CR;
    const blocks = endsLine ? [concatBytes([this.#release(), chunk.subarray(0, end)])] : [];
    this.#hold(chunk.subarray(end));
    return blocks;
  }

  #hold(bytes: Uint8Array): void {
    this.#held.push(bytes);
    this.#heldBytes += bytes.length;
    if (this.#terminator !== undefined && this.#heldBytes > MAX_LINE_BYTES) {
      throw new ShellError(`a line is longer than the limit of ${MAX_LINE_BYTES / 2 ** 20} MiB`);
    }
  }

  #release(): Uint8Array {
    const bytes = concatBytes(this.#held);
    this.#held = [];
    this.#heldBytes = 0;
    return bytes;
  }
}

/** Calls `visit` with each line of a block's text and its ending, which the last may lack. */
export function eachLine(
  text: string,
  terminator: Terminator,
  visit: (line: string, ending: string) => void,
): void {
  if (terminator === "\r") {
    for (const [all, line, ending] of text.matchAll(LINE_AND_ANY_BREAK)) {
      if (all) visit(line, ending);
    }
    return;
  }
  let start = 0;
  for (let end; (end = text.indexOf("\n", start)) !== -1; start = end + 1) {
    if (end > start && text.charCodeAt(end - 1) === CR) visit(text.slice(start, end - 1), "\r\n");
    else visit(text.slice(start, end), "\n");
  }
  if (start < text.length) visit(text.slice(start), "");
}

/** Splits chunks into lines of text, without their endings. */
export class LineSplitter {
  readonly #blocks = new LineBlocks();

  /** The lines that this chunk completes. */
  push(chunk: Uint8Array): string[] {
    return this.#split(this.#blocks.push(chunk));
  }

  /** The remaining lines. */
  end(): string[] {
    return this.#split(this.#blocks.end());
  }

  #split(blocks: readonly Uint8Array[]): string[] {
    const lines: string[] = [];
    for (const block of blocks) {
      eachLine(decodeText(block), this.#blocks.terminator, (line) => void lines.push(line));
    }
    return lines;
  }
}
