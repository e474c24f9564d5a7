import type { Awaitable } from "../data/awaitable.ts";
import { ShellError } from "../diagnostics/error.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import type { Input, Output } from "../streams/io.ts";

/** What a named pipe leads to: a buffer, a file or a socket. */
export interface Endpoint {
  readonly kind: string;
  readonly output: Output;
  /** Missing if it can only be written to. */
  readonly input?: Input;
  /** Ends the writing. What was written can still be read. */
  close(): Awaitable<void>;
}

/** The named pipes of one shell. A closed pipe can be read until its name is used again. */
export class NamedPipes {
  readonly #open = new Map<string, Endpoint>();
  readonly #closed = new Map<string, Endpoint>();

  /** The pipes that can be written to. */
  get open(): ReadonlyMap<string, Endpoint> {
    return this.#open;
  }

  /** Fails if the name cannot be given to a new pipe. */
  checkFree(name: string): void {
    if (this.#open.has(name) || ["stdin", "in", "out", "err", "null"].includes(name)) {
      throw new ShellError(`there is already a pipe named \`${name}\``);
    }
  }

  add(name: string, endpoint: Endpoint): void {
    this.checkFree(name);
    this.#closed.delete(name);
    this.#open.set(name, endpoint);
  }

  close(name: string): Awaitable<void> {
    const endpoint = this.#open.get(name) ?? this.#missing(name);
    this.#open.delete(name);
    this.#closed.set(name, endpoint);
    return endpoint.close();
  }

  input(name: string): Input {
    const { input, kind } = this.#open.get(name) ?? this.#closed.get(name) ?? this.#missing(name);
    if (input === undefined) throw new ShellError(`the ${kind} pipe \`${name}\` cannot be read`);
    return input;
  }

  output(name: string): Output {
    const endpoint = this.#open.get(name) ?? this.#missing(name);
    return {
      setType: (type, origin) => endpoint.output.setType(type, origin),
      write: (data) =>
        this.#open.get(name) === endpoint ? endpoint.output.write(data) : this.#missing(name),
    };
  }

  async dispose(): Promise<void> {
    await Promise.allSettled([...this.#open.keys()].map(async (name) => await this.close(name)));
    for (const { input } of this.#closed.values()) input?.cancel();
    this.#closed.clear();
  }

  #missing(name: string): never {
    if (this.#closed.has(name)) throw new ShellError(`the pipe \`${name}\` has been closed`);
    throw new ShellError(`no pipe named \`${name}\``, {
      hint: didYouMean(name, this.#open.keys()) ?? `make it first, with \`pipe ${name}\``,
    });
  }
}
