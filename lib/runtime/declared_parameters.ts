/** Giving a function's declared parameters their values. */

import type { Awaitable } from "../data/awaitable.ts";
import { datumAs, Typed } from "../data/datum.ts";
import { parseJson } from "../data/json/parse.ts";
import { ShellError } from "../diagnostics/error.ts";
import type { Frame } from "./frame.ts";
import type { Scope } from "./scope.ts";

/** A parameter in a function's signature. */
export interface DeclaredParameter {
  readonly name: string;
  readonly type: string;
  readonly isOptional: boolean;
  readonly default?: string;
  /** The question to ask at a terminal when it is missing. */
  readonly description?: string;
}

/** Sets a variable for each parameter. There is a promise only if one has to be asked for. */
export function bindParameters(
  declared: readonly DeclaredParameter[],
  frame: Frame,
  from: number = 0,
): Awaitable<void> {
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
  return bindParameters(declared, frame, index + 1);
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
