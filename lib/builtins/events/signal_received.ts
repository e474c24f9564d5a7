import { ShellError } from "../../diagnostics/error.ts";
import { onSignal, parseSignal } from "../../host/signals.ts";
import { stayAlive } from "../../host/timer.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import type { EventType } from "./handler.ts";
import { Events } from "./registry.ts";

/** Fires on a signal, which then no longer ends the script. */
export const onSignalReceived: EventType = {
  isNamespaced: true,
  parse(interrupt, call): string {
    const signal = parseSignal(interrupt);
    if (signal !== undefined) return signal;
    throw call.error(`there is no signal \`${interrupt}\``, {
      param: 1,
      hint: "`signal` lists them",
    });
  },
  watch({ shell, interrupt }): () => void {
    return shell.state(Traps).add(interrupt as Deno.Signal);
  },
};

/** One listener for each signal, however many handlers it has, so that they run in order. */
class Traps {
  readonly #shell: Interpreter;
  readonly #traps = new Map<Deno.Signal, { users: number; readonly remove: () => void }>();
  #last: Promise<void> = Promise.resolve();

  constructor(shell: Interpreter) {
    this.#shell = shell;
  }

  add(signal: Deno.Signal): () => void {
    const trap = this.#traps.get(signal) ?? { users: 0, remove: this.#listen(signal) };
    this.#traps.set(signal, trap);
    trap.users++;
    return () => {
      if (--trap.users > 0) return;
      this.#traps.delete(signal);
      trap.remove();
    };
  }

  #listen(signal: Deno.Signal): () => void {
    let remove: () => void;
    try {
      remove = onSignal(signal, () => this.#last = this.#last.then(() => this.#fire(signal)));
    } catch (cause) {
      throw new ShellError(`${signal} cannot be caught`, { cause });
    }
    this.#shell.trappedSignals.add(signal);
    const release = stayAlive();
    return () => {
      release();
      this.#shell.trappedSignals.delete(signal);
      remove();
    };
  }

  async #fire(signal: Deno.Signal): Promise<void> {
    for (const handler of this.#shell.state(Events).handlers("onSignalReceived", signal)) {
      await handler.fire({ Name: handler.name, Signal: signal });
    }
  }
}
