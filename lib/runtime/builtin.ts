import type { Awaitable } from "../data/awaitable.ts";
import type { Call } from "./call.ts";
import type { Frame } from "./frame.ts";

/** A flag of a builtin, listed under its long name. */
export interface Flag {
  readonly help: string;
  /** Other spellings, such as `-w`. */
  readonly aliases?: readonly string[];
  /** What follows the flag, as help shows it: `N`, `TYPE`. Without it the flag is a switch. */
  readonly value?: string;
}

/** A script that `help` shows and the tests run, in a folder that holds only `files`. */
export interface Example {
  readonly code: string;
  readonly stdout: string;
  readonly files?: Readonly<Record<string, string>>;
  /** 0 by default. */
  readonly status?: number;
}

/** What help, completion, flag errors, the reference and the tests know about a builtin. */
export interface BuiltinInfo {
  readonly name: string;
  /** Its other names, the bang form among them. `call.name` tells which was used. */
  readonly aliases?: readonly string[];
  /** One line, with no full stop. */
  readonly summary: string;
  /** One line for each form. */
  readonly usage: string | readonly string[];
  readonly description?: string;
  readonly flags?: Readonly<Record<string, Flag>>;
  readonly examples: readonly Example[];
  /** The data types that it takes from a pipe, or `"any"`. Without this it takes none. */
  readonly input?: "any" | readonly string[];
  /** The data type that it writes, or `"same"` for that of its input. */
  readonly output?: string;
  /** It changes nothing, so a preview may run it unasked. */
  readonly safe?: boolean;
  /**
   * A bare `$x` before any `=` is the name `x`, not its value, as in `set $x=1`. With `"first"`,
   * only a first parameter that others follow is, as in `foreach $x { .. }`.
   */
  readonly takesNames?: boolean | "first";
  /** Its parameters are never opened as files, so `|>` need not keep track of them. */
  readonly opensNoFiles?: boolean;
}

/** A builtin that does its own reading and writing. */
export interface CommandBuiltin extends BuiltinInfo {
  /** Gives the status, 0 if none. Avoid `async` where there is nothing to wait for. */
  run(call: Call): Awaitable<number | void>;
  /**
   * For builtins in inner loops. Where nothing is piped in and the parameters never change, this
   * reads them once and gives code that does what `run` would. That code must not use `call.frame`.
   */
  prepare?(call: Call): (frame: Frame) => Awaitable<number | void>;
}

/** A builtin that is a filter from stdin to stdout. */
export interface FilterBuiltin extends BuiltinInfo {
  /**
   * Called once the input's type is known. The output gets the type `output`, or the input's,
   * unless this sets another. To fail, throw from the stream.
   */
  transform(call: Call, type: string): Awaitable<TransformStream<Uint8Array, Uint8Array | string>>;
}

export type Builtin = CommandBuiltin | FilterBuiltin;

/** Every name of every builtin, with a way to load it on first use. */
export type Catalogue = ReadonlyMap<string, () => Awaitable<Builtin>>;

/** Declares a builtin. `scripts/generate` lists those that files in lib/builtins export. */
export function builtin(definition: Builtin): Builtin {
  return definition;
}
