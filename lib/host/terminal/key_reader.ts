import { ChunkDecoder } from "../../data/text.ts";
import { after } from "../timer.ts";
import { type Key, KeyDecoder } from "./keys.ts";
import type { Terminal } from "./terminal.ts";

/** An escape, or Alt with a key such as `[`, that nothing follows for this long starts no sequence. */
const ESCAPE_MILLISECONDS = 50;
/** How long the rest of a longer sequence, or of a paste, may take over a slow link. */
const SEQUENCE_MILLISECONDS = 2000;
const PASTE_CHUNK = 64 * 1024;

/**
 * Reads keys from a terminal in raw mode. It takes one byte at a time and only when asked, so what
 * is typed after Enter stays with the terminal, for the program that the line starts.
 */
export class KeyReader {
  readonly #terminal: Terminal;
  readonly #text = new ChunkDecoder();
  readonly #decoder = new KeyDecoder();
  readonly #keys: Key[] = [];

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  /** The next key, or null when the terminal has gone. */
  async next(): Promise<Key | null> {
    while (this.#keys.length === 0) {
      const bytes = await this.#read();
      if (bytes === null) return null;
      const keys = bytes === "late" ? this.#decoder.flush() : this.#decode(bytes);
      for (const key of keys) this.#keys.push(key);
    }
    return this.#keys.shift()!;
  }

  #decode(bytes: Uint8Array): Key[] {
    return this.#decoder.push(this.#text.push(bytes));
  }

  #read(): Promise<Uint8Array | null | "late"> {
    const { held, isPasting } = this.#decoder;
    const read = this.#terminal.read(isPasting ? PASTE_CHUNK : 1);
    if (held === "" && !isPasting) return read;
    const patience = held.length <= 2 && !isPasting ? ESCAPE_MILLISECONDS : SEQUENCE_MILLISECONDS;
    // A read that loses this race stays pending, and the next call takes it over.
    return new Promise((resolve) => {
      const cancel = after(patience, () => resolve("late"));
      read.then((bytes) => {
        cancel();
        resolve(bytes);
      });
    });
  }
}
