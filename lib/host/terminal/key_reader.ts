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
  readonly #terminal: Pick<Terminal, "read">;
  readonly #text = new ChunkDecoder();
  readonly #decoder = new KeyDecoder();
  readonly #keys: Key[] = [];

  constructor(terminal: Pick<Terminal, "read">) {
    this.#terminal = terminal;
  }

  /** The next key, or null when the terminal has gone. */
  async next(): Promise<Key | null> {
    while (this.#keys.length === 0) {
      const isOpen = await this.#readInTime();
      if (!isOpen) return null;
    }
    return this.#keys.shift()!;
  }

  /** In the middle of a sequence it gives up after a while, and takes what has come as it is. */
  #readInTime(): Promise<boolean> {
    const { held, isPasting } = this.#decoder;
    const read = this.#read(isPasting ? PASTE_CHUNK : 1);
    if (held === "" && !isPasting) return read;
    const patience = held.length <= 2 && !isPasting ? ESCAPE_MILLISECONDS : SEQUENCE_MILLISECONDS;
    // A read that loses this race stays pending. It adds its keys, or the next one takes it over.
    return new Promise((resolve) => {
      const giveUp = (): void => {
        this.#keys.push(...this.#decoder.flush());
        resolve(true);
      };
      // In two halves, so that bytes which came while the shell was busy are seen before the end.
      let cancel = after(patience / 2, () => cancel = after(patience / 2, giveUp));
      read.finally(() => cancel()).then(resolve);
    });
  }

  async #read(limit: number): Promise<boolean> {
    const bytes = await this.#terminal.read(limit);
    if (bytes === null) return false;
    for (const key of this.#decoder.push(this.#text.push(bytes))) this.#keys.push(key);
    return true;
  }
}
