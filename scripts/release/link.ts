/**
 * Joins chunks into a program that starts quickly. Deno's start-up grows with every byte and every
 * function of the file that it runs, so only the chunks that any script needs are there as code.
 * The others are stored, and compiled on first use.
 */

import type { Chunk } from "./chunks.ts";
import { start } from "./loader.ts";

/** Beside main.ts, the modules that almost every run goes on to load. */
const ALWAYS_NEEDED = ["out", "parse_args"];

/** Takes the code of a chunk, and says where it has put it. */
export type Store = (code: string) => [start: number, end: number];

function coreOf(chunks: readonly Chunk[]): Set<Chunk> {
  const core = new Set([chunks[0], ...chunks.filter(({ name }) => ALWAYS_NEEDED.includes(name))]);
  for (const { needs } of core) {
    for (const id of needs) if (typeof id === "number") core.add(chunks[id]);
  }
  return core;
}

/** Gives a call that lacks only its last argument: an expression that reads the store. */
export function link(chunks: readonly Chunk[], store: Store): (reader: string) => string {
  const core = coreOf(chunks);
  const entries = chunks.map((chunk) => {
    const code = core.has(chunk) ? chunk.code : JSON.stringify(store(chunk.code));
    return `[${[code, ...chunk.needs.map((id) => JSON.stringify(id))]}]`;
  });
  return (reader) => `(${start})([${entries}],\n${reader});\n`;
}
