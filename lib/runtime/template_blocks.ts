import { ShellError } from "../diagnostics/error.ts";
import type { Block } from "./block.ts";
import type { Interpreter } from "./interpreter.ts";
import type { Job } from "./jobs/job.ts";

/**
 * The blocks of `$` templates, by their text. That text has the template's values written into it,
 * so where it is handed on and then run, the block must run in its place.
 */
export class TemplateBlocks {
  readonly #entries = new Map<string, { readonly block: Block; readonly origin: Job }>();
  /** What is left of each forgotten block: enough to refuse its text, and only a few bytes. */
  readonly #forgotten = new Set<number>();

  constructor(private readonly shell: Interpreter) {}

  add(text: string, block: Block, { origin }: Job): void {
    this.#entries.set(text, { block, origin });
  }

  find(text: string): Block | undefined {
    const block = this.#entries.get(text)?.block;
    if (block !== undefined || this.#forgotten.size === 0) return block;
    if (!this.#forgotten.has(fingerprint(text))) return undefined;
    throw new ShellError("this block holds values from a template that has ended", {
      hint: "keep it in a variable of its own, or make it a function",
    });
  }

  /** Forgets the blocks that no variable or alias holds, once no job is running that might. */
  prune(): void {
    if (this.#entries.size === 0) return;
    const { jobs, variables, globals, module, env, commands: { aliases } } = this.shell;
    const running = new Set([...jobs.keys()].map(({ origin }) => origin));
    const held = new Set<unknown>(
      [variables, globals, module.variables, env, aliases].flatMap((store) => [...store.values()])
        .flat(),
    );
    for (const [text, { origin }] of this.#entries) {
      if (running.has(origin) || held.has(text)) continue;
      this.#entries.delete(text);
      this.#forgotten.add(fingerprint(text));
    }
  }
}

/** Two FNV-1a hashes with different starts, as one 53-bit number. */
function fingerprint(text: string): number {
  let [low, high] = [0x811c9dc5, 0x050c5d1f];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(at), 0x01000193);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
