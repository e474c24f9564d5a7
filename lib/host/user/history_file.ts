/**
 * The history file: one JSON record a line, only ever appended to. Each record is one write to a
 * file opened for appending, so shells need no lock, and a crash can tear only the last line.
 */

import { concatBytes, decodeText, encodeText, LF } from "../../data/text.ts";
import { fileError, tryTo } from "../errors.ts";
import { splitPath } from "../files/paths.ts";
import { readAt, writeAllSync } from "../files/system.ts";

/** A command that was entered. */
export interface HistoryEntry {
  readonly block: string;
  /** In RFC 3339 form. */
  readonly datetime: string;
}

const VERSION = 1;
/** Small enough to be parsed between two keys without anyone noticing. */
const BLOCK_BYTES = 32 * 1024;

/** Adds an entry, making the file and its folders for the user alone if they are missing. */
export function appendHistory(path: string, { datetime, block }: HistoryEntry): void {
  try {
    Deno.mkdirSync(splitPath(path).folder, { recursive: true, mode: 0o700 });
    using file = Deno.openSync(path, { read: true, append: true, create: true, mode: 0o600 });
    const { size, mode, isFile } = file.statSync();
    // Some file systems have no modes, and history is still worth keeping on them.
    if (isFile && (mode ?? 0) & 0o077) tryTo(() => Deno.chmodSync(path, 0o600));
    const isTorn = size > 0 && readAt(file, new Uint8Array(1), size - 1)[0] !== LF;
    const record = JSON.stringify({ version: VERSION, datetime, block });
    writeAllSync(file, encodeText(`${isTorn ? "\n" : ""}${record}\n`));
  } catch (error) {
    throw fileError("save history in", path, error);
  }
}

/** Reads a history file, and later whatever has been added to it. */
export class HistoryReader {
  readonly #path: string;
  /** The end of the last whole line read so far. */
  #offset = 0;

  constructor(path: string) {
    this.#path = path;
  }

  /** The entries not yet seen, in batches, newest first. A missing file has none. */
  async *readNew(): AsyncGenerator<HistoryEntry[]> {
    using file = await this.#open();
    if (file === undefined) return;
    const { size } = await file.stat();
    // A file that has shrunk was cleared or edited, and is read afresh.
    if (size < this.#offset) this.#offset = 0;
    const from = this.#offset;
    let isLastLine = true;
    let unfinished: Uint8Array[] = [];
    for (let end = size; end > from; end -= BLOCK_BYTES) {
      const start = Math.max(from, end - BLOCK_BYTES);
      const bytes = readAt(file, new Uint8Array(end - start), start);
      if (isLastLine && bytes.includes(LF)) {
        this.#offset = start + bytes.lastIndexOf(LF) + 1;
        isLastLine = false;
      }
      const cut = start === from ? 0 : bytes.indexOf(LF);
      if (cut === -1) unfinished.unshift(bytes);
      else {
        yield parseRecords(concatBytes([bytes.subarray(cut), ...unfinished])).reverse();
        unfinished = [bytes.subarray(0, cut)];
      }
    }
  }

  async #open(): Promise<Deno.FsFile | undefined> {
    try {
      return await Deno.open(this.#path);
    } catch (error) {
      if (error instanceof Deno.errors.NotFound) return undefined;
      throw fileError("read history from", this.#path, error);
    }
  }
}

/** Skips torn lines and records of a later version. Murex's own records have no version. */
function parseRecords(bytes: Uint8Array): HistoryEntry[] {
  return decodeText(bytes).split("\n").flatMap((line) => {
    try {
      const { version = VERSION, datetime, block } = JSON.parse(line.trim() || "{}");
      const isValid = version === VERSION && typeof block === "string";
      return isValid ? [{ block, datetime: String(datetime ?? "") }] : [];
    } catch {
      return [];
    }
  });
}
