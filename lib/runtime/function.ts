import type { Awaitable } from "../data/awaitable.ts";
import type { Datum } from "../data/datum.ts";
import type { Block } from "./block.ts";
import { bindParameters, type DeclaredParameter } from "./declared_parameters.ts";
import type { Frame } from "./frame.ts";
import { type Module, Scope } from "./scope.ts";
import { Jump, Return, runaway } from "./unwind.ts";

/** How deep functions and sourced scripts may nest. */
const MAX_CALL_DEPTH = 20_000;
/** Calls nest on the JavaScript stack, so at every this many levels they start on a fresh one. */
const CALLS_PER_STACK = 32;

/** Code with a scope of its own: a function, or the block of an event, a test or a setting. */
export interface ShellFunction {
  readonly name: string;
  readonly body: Block;
  readonly module: Module;
  readonly parameters?: readonly DeclaredParameter[];
}

/** Calls a function with the streams of `caller`. `variables` become its first locals. */
export function callFunction(
  definition: ShellFunction,
  params: readonly string[],
  caller: Frame,
  isMethod: boolean = false,
  variables?: Map<string, Datum>,
): Awaitable<number> {
  const frame = caller.fork();
  frame.scope = new Scope(definition.module, definition.name, params, variables);
  frame.scope.isMethod = isMethod;
  frame.scope.id = frame.shell.nextId();
  frame.mode = definition.module.mode;
  frame.meta = undefined;
  frame.status = 0;
  const asking = definition.parameters && bindParameters(definition.parameters, frame);
  return asking ? runBodyAfter(asking, definition.body, frame) : runBody(definition.body, frame);
}

async function runBodyAfter(wait: Promise<void>, body: Block, frame: Frame): Promise<number> {
  await wait;
  return runBody(body, frame);
}

/** Runs a block one level deeper, in a frame of its own, as far as its `return`. */
export function runBody(body: Block, frame: Frame): Awaitable<number> {
  if (++frame.depth > MAX_CALL_DEPTH) {
    throw runaway(`calls nest more than ${MAX_CALL_DEPTH} deep`, body.location);
  }
  const pause = frame.depth % CALLS_PER_STACK === 0 ? Promise.resolve() : frame.job.pace();
  try {
    const status = pause ? pause.then(body.run.bind(body, frame)) : body.run(frame);
    return typeof status === "number" ? finalStatus(status, frame) : laterStatus(status, frame);
  } catch (exit) {
    return earlyStatus(exit, frame);
  }
}

function laterStatus(status: Promise<number>, frame: Frame): Promise<number> {
  return status.then((status) => finalStatus(status, frame), (exit) => earlyStatus(exit, frame));
}

function finalStatus(status: number, frame: Frame): number {
  return frame.mode === "unsafe" ? 0 : status;
}

function earlyStatus(exit: unknown, frame: Frame): number {
  if (exit instanceof Return) return exit.status;
  if (exit instanceof Jump && exit.target === frame.scope.name) return 0;
  throw exit;
}
