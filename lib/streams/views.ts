/** Inputs and outputs that stand in front of another and change one thing about it. */

import { abortable, type Awaitable } from "../data/awaitable.ts";
import { encodeText } from "../data/text.ts";
import type { Value } from "../data/value.ts";
import type { Descriptor, Input, Output } from "./io.ts";
import { pullInput } from "./read.ts";

function viewOf(input: Input): Input {
  return {
    get origin(): string | undefined {
      return input.origin;
    },
    get isText(): boolean | undefined {
      return input.isText;
    },
    type: () => input.type(),
    read: () => input.read(),
    unread: (bytes) => input.unread(bytes),
    cancel: () => input.cancel(),
    ready: input.ready?.bind(input),
    get isTerminal(): boolean | undefined {
      return input.isTerminal;
    },
    get descriptor(): Descriptor | undefined {
      return input.descriptor;
    },
  };
}

/** The same bytes under another data type. */
export function retyped(input: Input, type: string): Input {
  return Object.assign(viewOf(input), { type: () => type });
}

/** {@link abortable} for what may need no waiting. */
export function unlessAborted<T>(value: Awaitable<T>, signal?: AbortSignal): Awaitable<T> {
  return value instanceof Promise ? abortable(value, signal) : value;
}

/** An output whose waits end when `signal` aborts. What was handed over may still be written. */
export function interruptibleOutput(output: Output, signal: AbortSignal): Output {
  return {
    setType: (type, origin) => output.setType(type, origin),
    write: (data) => unlessAborted(output.write(data), signal),
  };
}

/** An input whose waits end when `signal` aborts. What arrives after that is left to be read. */
export function interruptible(input: Input, signal: () => AbortSignal): Input {
  return Object.assign(viewOf(input), {
    type: () => unlessAborted(input.type(), signal()),
    read(): Promise<Uint8Array | null> {
      const reading = input.read();
      return abortable(reading, signal()).catch((reason) => {
        reading.then((chunk) => chunk && input.unread(chunk), () => {});
        throw reason;
      });
    },
  });
}

/** An input that holds a value, which becomes bytes only if it is read as bytes. */
export function valueInput(value: Value, type: string, render: () => string): Input {
  let isTaken = false;
  const take = <T>(make: () => T): T | undefined => isTaken ? undefined : (isTaken = true, make());
  const input = pullInput(() => Promise.resolve(take(() => encodeText(render())) ?? null), {
    type,
  });
  return Object.assign(input, { takeValue: () => take(() => value) });
}

/** Counts what passes through to another output. */
export class Meter implements Output {
  count = 0;
  readonly pretty?: boolean;
  readonly isTerminal?: boolean;
  readonly #output: Output;

  constructor(output: Output) {
    this.#output = output;
    this.pretty = output.pretty;
    this.isTerminal = output.isTerminal;
  }

  setType(type: string, origin?: string): void {
    this.#output.setType(type, origin);
  }

  write(data: Uint8Array | string): Awaitable<void> {
    this.count += data.length;
    return this.#output.write(data);
  }

  flush(): Awaitable<void> {
    return this.#output.flush?.();
  }
}
