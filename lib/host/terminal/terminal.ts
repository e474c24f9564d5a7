/**
 * The process's terminal. Deno cannot cancel a read, and one left pending takes a key from whoever
 * reads next. So all reading goes through one object, which hands such a read to the next reader.
 */

import { encodeText } from "../../data/text.ts";
import type { Input } from "../../streams/io.ts";
import { pullInput } from "../../streams/read.ts";
import { onSignal } from "../signals.ts";
import { readStdin } from "../stdio/input.ts";
import { mayRetry } from "../stdio/retry.ts";
import { type Size, terminalSize } from "./size.ts";

/** A keyboard and a screen. */
export interface Terminal {
  size(): Size;
  write(text: string): void;
  /** In raw mode keys arrive one by one, unechoed, and Ctrl-C is a key like any other. */
  setRaw(raw: boolean): void;
  /**
   * Reads up to `limit` bytes, or gives null at the end of input. A reader that is still waiting
   * when another one calls is taken to have left, and gets null.
   */
  read(limit: number): Promise<Uint8Array | null>;
  /** Gives null to the reader that is waiting, and to every later one. */
  endInput(): void;
  /** Calls `listener` whenever the size changes, until the function that it returns is called. */
  onResize(listener: () => void): () => void;
}

/** What a serial line, which reports no size, is taken to be. */
const DEFAULT_SIZE: Size = { columns: 80, rows: 24 };
const LINE_LIMIT = 4096;

class ProcessTerminal implements Terminal {
  readonly #screen = Deno.stdout.isTerminal() ? Deno.stdout : Deno.stderr;
  #reader?: PromiseWithResolvers<Uint8Array | null>;
  #hasEnded = false;

  size(): Size {
    const size = terminalSize();
    return size?.columns && size.rows ? size : DEFAULT_SIZE;
  }

  write(text: string): void {
    for (let bytes = encodeText(text); bytes.length > 0;) {
      try {
        bytes = bytes.subarray(this.#screen.writeSync(bytes));
      } catch (error) {
        // Any other failure means that the terminal has gone, which the next read reports.
        if (!mayRetry(error)) return;
      }
    }
  }

  setRaw(raw: boolean): void {
    try {
      Deno.stdin.setRaw(raw);
    } catch {
      // Input is no terminal, or no longer one, so there is no mode to set.
    }
  }

  read(limit: number): Promise<Uint8Array | null> {
    if (this.#hasEnded) return Promise.resolve(null);
    const previous = this.#reader;
    this.#reader = Promise.withResolvers();
    if (previous) previous.resolve(null);
    else {
      readTerminal(limit).then((bytes) => {
        this.#reader!.resolve(bytes);
        this.#reader = undefined;
      });
    }
    return this.#reader.promise;
  }

  endInput(): void {
    this.#hasEnded = true;
    this.#reader?.resolve(null);
  }

  onResize(listener: () => void): () => void {
    try {
      return onSignal("SIGWINCH", listener);
    } catch {
      // An older Deno has no such signal on Windows. The next key then draws at the new size.
      return () => {};
    }
  }
}

/** A terminal that cannot be read has gone. */
async function readTerminal(limit: number): Promise<Uint8Array | null> {
  const buffer = new Uint8Array(limit);
  const count = await readStdin(buffer).catch(() => null);
  return count === null ? null : buffer.subarray(0, count);
}

let terminal: Terminal | undefined;

/** The terminal on this process's standard streams. */
export function processTerminal(): Terminal {
  return terminal ??= new ProcessTerminal();
}

/** The terminal as a shell's standard input. */
export function terminalInput(): Input {
  const input = pullInput(() => processTerminal().read(LINE_LIMIT));
  return { ...input, isTerminal: true, descriptor: { fd: 0 } };
}
