/** What a command's name can stand for, and how each kind is run. */

import type { Awaitable } from "../data/awaitable.ts";
import { pipeThrough } from "../streams/read.ts";
import type { Builtin, FilterBuiltin } from "./builtin.ts";
import type { Call } from "./call.ts";
import { callFunction, type ShellFunction } from "./function.ts";

/** What a command's name stands for. */
export interface Target {
  readonly kind: "function" | "builtin" | "program";
  readonly name: string;
  /** The parameters that an alias puts first. */
  readonly prefix: readonly string[];
  readonly builtin?: Builtin;
  readonly function?: ShellFunction;
  run(call: Call): Awaitable<number | void>;
}

export function functionTarget(definition: ShellFunction, prefix: readonly string[] = []): Target {
  const run = (call: Call): Awaitable<number> =>
    callFunction(definition, call.params, call.frame, call.isMethod);
  return { kind: "function", name: definition.name, prefix, function: definition, run };
}

export function builtinTarget(builtin: Builtin, name: string, prefix: string[] = []): Target {
  const run = "run" in builtin ? builtin.run : (call: Call) => runFilter(builtin, call);
  return { kind: "builtin", name, prefix, builtin, run };
}

let runProgram: Target["run"] | undefined;

export function programTarget(name: string, prefix: readonly string[] = []): Target {
  // Loaded on first use, as a script of builtins needs none of it.
  const run = (call: Call): Awaitable<number | void> =>
    runProgram?.(call) ??
      import("./jobs/program.ts").then((loaded) => (runProgram = loaded.runProgram)(call));
  return { kind: "program", name, prefix, run };
}

async function runFilter(builtin: FilterBuiltin, call: Call): Promise<void> {
  const type = await call.stdin.type();
  const transform = await builtin.transform(call, type);
  const { output = "same" } = builtin;
  call.stdout.setType(output === "same" ? type : output);
  await pipeThrough(call.stdin, transform, call.stdout);
}
