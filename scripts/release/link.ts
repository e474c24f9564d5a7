/**
 * Joins chunks into a program that starts quickly. Deno's start-up grows with every byte and every
 * function of the file that it runs, so few chunks are there as code. The others are stored, and
 * compiled on first use.
 */

import type { Chunk } from "./chunks.ts";
import { start } from "./loader.ts";

/** Beside main.ts, the modules that almost every run goes on to load. */
export const ALWAYS_NEEDED = ["out"];

/** The chunks that are not there as code, one after another. */
export class Store {
  text = "";
  #bytes = 0;

  constructor(private readonly pack: (code: string) => string = (code) => code) {}

  /** Gives the chunk's place, in bytes. */
  add(code: string): [start: number, end: number] {
    const [packed, start] = [this.pack(code), this.#bytes];
    this.text += packed;
    this.#bytes += new TextEncoder().encode(packed).length;
    return [start, this.#bytes];
  }
}

/** The first chunk and those named, with all that they need. */
function closureOf(chunks: readonly Chunk[], names: readonly string[]): Set<Chunk> {
  const found = new Set([chunks[0], ...chunks.filter(({ name }) => names.includes(name))]);
  for (const { needs } of found) {
    for (const id of needs) if (typeof id === "number") found.add(chunks[id]);
  }
  return found;
}

/** The loader's entries, as code. The modules named in `common` are kept out of the store too. */
export function tableOf(
  chunks: readonly Chunk[],
  store: Store,
  common: readonly string[] = [],
): string {
  const [core, unstored] = [closureOf(chunks, ALWAYS_NEEDED), closureOf(chunks, common)];
  function place(chunk: Chunk): string {
    // V8 compiles a function in parentheses at once, and so Deno caches its bytecode.
    if (core.has(chunk)) return `(${chunk.code})`;
    return unstored.has(chunk) ? chunk.code : JSON.stringify(store.add(chunk.code));
  }
  const entries = chunks.map((chunk) =>
    `[${[place(chunk), ...chunk.needs.map((id) => JSON.stringify(id))]}]`
  );
  return `[${entries}]`;
}

/** The whole program. `reader` is an expression for a function that reads the store. */
export function programOf(table: string, reader: string): string {
  return `(${start})(${table},\n${reader});\n`;
}
