/**
 * Joins chunks into a program that starts quickly. Deno's start-up grows with every byte and every
 * function of the file that it runs, so few chunks are there as code. The others are stored, and
 * compiled on first use.
 */

import type { Chunk } from "./chunks.ts";
import { start } from "./loader.ts";

/** Beside main.ts, the modules that almost every run goes on to load. */
const ALWAYS_NEEDED = ["out"];

/** Takes the code of a chunk, and says where it has put it. */
export type Store = (code: string) => [start: number, end: number];

/** The first chunk and those named, with all that they need. */
function closureOf(chunks: readonly Chunk[], names: readonly string[]): Set<Chunk> {
  const found = new Set([chunks[0], ...chunks.filter(({ name }) => names.includes(name))]);
  for (const { needs } of found) {
    for (const id of needs) if (typeof id === "number") found.add(chunks[id]);
  }
  return found;
}

/**
 * Gives a call that lacks only its last argument: an expression that reads the store. The modules
 * named in `common` are kept out of the store too.
 */
export function link(
  chunks: readonly Chunk[],
  store: Store,
  common: readonly string[] = [],
): (reader: string) => string {
  const [core, unstored] = [closureOf(chunks, ALWAYS_NEEDED), closureOf(chunks, common)];
  function place(chunk: Chunk): string {
    // V8 compiles a function in parentheses at once, and so Deno caches its bytecode.
    if (core.has(chunk)) return `(${chunk.code})`;
    return unstored.has(chunk) ? chunk.code : JSON.stringify(store(chunk.code));
  }
  const entries = chunks.map((chunk) =>
    `[${[place(chunk), ...chunk.needs.map((id) => JSON.stringify(id))]}]`
  );
  return (reader) => `(${start})([${entries}],\n${reader});\n`;
}
