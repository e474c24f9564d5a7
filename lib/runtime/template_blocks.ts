import type { Block } from "./block.ts";
import type { Interpreter } from "./interpreter.ts";
import type { Job } from "./jobs/job.ts";

/**
 * The blocks of `$` templates, by their text. That text has the template's values written into it,
 * so where it is handed on and then run, the block must run in its place.
 */
export class TemplateBlocks {
  readonly #entries = new Map<string, { readonly block: Block; readonly origin: Job }>();

  constructor(private readonly shell: Interpreter) {}

  add(text: string, block: Block, { origin }: Job): void {
    this.#entries.set(text, { block, origin });
  }

  find(text: string): Block | undefined {
    return this.#entries.get(text)?.block;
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
      if (!running.has(origin) && !held.has(text)) this.#entries.delete(text);
    }
  }
}
