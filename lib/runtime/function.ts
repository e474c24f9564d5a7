import type { Awaitable } from "../data/awaitable.ts";
import { type Datum, datumAs, Typed } from "../data/datum.ts";
import { parseJson } from "../data/json/parse.ts";
import { ShellError } from "../diagnostics/error.ts";
import type { Block } from "./block.ts";
import type { Frame } from "./frame.ts";
import { type Module, Scope } from "./scope.ts";
import { Fatal, Jump, Return } from "./unwind.ts";

/** How deep functions and sourced scripts may nest. */
export const MAX_CALL_DEPTH = 20_000;
/** Calls nest on the JavaScript stack, so at every this many levels they start on a fresh one. */
const CALLS_PER_STACK = 32;

/** A parameter in a function's signature. */
export interface DeclaredParameter {
  readonly name: string;
  readonly type: string;
  readonly isOptional: boolean;
  readonly default?: string;
  /** The question to ask at a terminal when it is missing. */
  readonly description?: string;
}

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
  const asking = definition.parameters && bind(definition.parameters, frame, 0);
  return asking ? runBodyAfter(asking, definition.body, frame) : runBody(definition.body, frame);
}

async function runBodyAfter(wait: Promise<void>, body: Block, frame: Frame): Promise<number> {
  await wait;
  return runBody(body, frame);
}

/** Runs a block one level deeper, in a frame of its own, as far as its `return`. */
export function runBody(body: Block, frame: Frame): Awaitable<number> {
  if (++frame.depth > MAX_CALL_DEPTH) {
    const message = `calls nest more than ${MAX_CALL_DEPTH} deep`;
    const hint = "does this recursion ever end?";
    throw new Fatal(new ShellError(message, { location: body.location, hint }));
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

function bind(declared: readonly DeclaredParameter[], frame: Frame, from: number): Awaitable<void> {
  for (let index = from; index < declared.length; index++) {
    const parameter = declared[index];
    const given: string | undefined = frame.scope.params[index];
    if (given === undefined && !parameter.isOptional) return askAndBind(declared, frame, index);
    const text = given ?? parameter.default;
    if (text !== undefined) store(parameter, text, frame.scope);
  }
}

async function askAndBind(
  declared: readonly DeclaredParameter[],
  frame: Frame,
  index: number,
): Promise<void> {
  store(declared[index], await askFor(declared[index], frame), frame.scope);
  return bind(declared, frame, index + 1);
}

function store({ name, type }: DeclaredParameter, text: string, scope: Scope): void {
  try {
    const datum = type === "json" ? jsonAsWritten(text) : datumAs(type, text);
    scope.variables.set(name, datum);
  } catch (cause) {
    throw new ShellError(`\`${scope.name}\` takes \`${name}\` as ${type}, not \`${text}\``, {
      cause,
    });
  }
}

function jsonAsWritten(text: string): Typed {
  return Typed.ofValue("json", parseJson(text), () => text);
}

async function askFor(parameter: DeclaredParameter, frame: Frame): Promise<string> {
  const { name, description = `Enter a value for \`${name}\``, default: fallback } = parameter;
  const missing = new ShellError(`\`${frame.scope.name}\` needs a value for \`${name}\``);
  if (!frame.job.streams.stdin.isTerminal) throw missing;
  const { askLine } = await import("./ask.ts");
  const answer = await askLine(frame, `${description}${fallback ? ` [${fallback}]` : ""}: `);
  if (answer === undefined) throw missing;
  return answer || (fallback ?? "");
}
