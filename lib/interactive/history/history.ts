import { delay } from "../../host/timer.ts";
import { appendHistory, type HistoryEntry, HistoryReader } from "../../host/user/history_file.ts";

/** How many of the file's newest entries are kept in memory. The file itself is never cut. */
export const MAX_HISTORY_ENTRIES = 250_000;

/** The commands of this shell, of those before it, and of those that run beside it. */
export class History {
  readonly #path?: string;
  readonly #reader?: HistoryReader;
  /** Both newest first. This shell's own come first everywhere, so Up is never a surprise. */
  readonly #own: HistoryEntry[] = [];
  #saved: HistoryEntry[] = [];
  #loading: Promise<void> = Promise.resolve();
  /** The last answer of {@link suggest}, which mostly holds for the next key too. */
  #suggested?: { readonly text: string; readonly block?: string };

  /** Without a file, as for a user with no home, it lasts as long as the shell. */
  constructor(path: string | undefined) {
    this.#path = path;
    this.#reader = path ? new HistoryReader(path) : undefined;
  }

  /** Settles when what {@link catchUp} has started is in memory. */
  get loaded(): Promise<void> {
    return this.#loading;
  }

  /** Once `ready`, reads what the file has gained, a little at a time so that typing goes on. */
  catchUp(ready?: Promise<void>): Promise<void> {
    const reading = Promise.all([this.#loading, ready]).then(() => this.#readNew());
    this.#loading = reading.catch(() => {});
    return reading;
  }

  /** Remembers a command, on disk too if `isSaved`. */
  add(block: string, isSaved: boolean): void {
    const entry = { block, datetime: new Date().toISOString() };
    const isRepeat = this.#own[0]?.block === block;
    this.#own.unshift(entry);
    this.#suggested = undefined;
    if (this.#path && isSaved && !isRepeat) appendHistory(this.#path, entry);
  }

  /** Up to `limit` different commands that pass a test, newest first. */
  find(test: (block: string) => boolean, limit: number): HistoryEntry[] {
    const found = new Map<string, HistoryEntry>();
    for (const entries of [this.#own, this.#saved]) {
      for (let at = 0; at < entries.length && found.size < limit; at++) {
        const { block } = entries[at];
        if (test(block) && !found.has(block)) found.set(block, entries[at]);
      }
    }
    return [...found.values()];
  }

  /** The rest of the newest command that starts with `text`. */
  suggest(text: string): string {
    if (text === "") return "";
    const last = this.#suggested;
    const holds = last && text.startsWith(last.text) && (last.block?.startsWith(text) ?? true);
    const block = holds ? last.block : this.find((block) => block.startsWith(text), 1)[0]?.block;
    this.#suggested = { text, block };
    return block?.slice(text.length) ?? "";
  }

  async #readNew(): Promise<void> {
    const older = this.#saved;
    const newer: HistoryEntry[] = [];
    if (older.length === 0) this.#saved = newer;
    for await (const batch of this.#reader?.readNew() ?? []) {
      for (const entry of batch) newer.push(entry);
      this.#suggested = undefined;
      if (newer.length >= MAX_HISTORY_ENTRIES) break;
      await delay();
    }
    if (newer.length > 0) this.#saved = newer.concat(older).slice(0, MAX_HISTORY_ENTRIES);
    this.#suggested = undefined;
  }
}
