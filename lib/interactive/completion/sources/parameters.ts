/** Chooses the sources for a command's parameter. */

import { CommandNotes } from "../../../builtins/prompt/definitions.ts";
import type { Builtin } from "../../../runtime/builtin.ts";
import { awaitsValue, isWrapper, type Words, wrapped } from "../../assist/conventions.ts";
import type { Candidate, Request, Source } from "../candidate.ts";
import { type Step, valueSteps, walk } from "../walk.ts";
import { commandSource } from "./commands.ts";
import { directiveSources } from "./directives.ts";
import { knownSource } from "./known.ts";
import { manualSource } from "./manual.ts";
import { pathSource } from "./paths.ts";

/** Definitions can hand over to each other in a circle. */
const MAX_HANDOVERS = 8;

export function parameterSources(request: Request, typed: Words, handovers: number = 0): Source[] {
  if (handovers > MAX_HANDOVERS) return [];
  const { shell } = request.session;
  const { completions } = shell.state(CommandNotes);
  const alias = completions.has(typed.name) ? undefined : shell.commands.aliases.get(typed.name);
  const [name, ...prefix] = alias ?? [typed.name];
  const words = { name, params: [...prefix, ...typed.params] };
  const definition = completions.get(name);
  const destination = definition ? walk(definition, words.params) : wrapped(words);
  if (destination === undefined) {
    return [knownSource(request, words) ?? usualSource(request, words)];
  }
  return "steps" in destination
    ? definedSources(request, words, destination.steps)
    : parameterSources(request, destination, handovers + 1);
}

/** If the word starts with a `flag=` that has directives of its own, those are followed. */
function definedSources(request: Request, words: Words, steps: readonly Step[]): Source[] {
  const flag = /^[^=]+(?==)/.exec(request.typed)?.[0];
  const values = flag === undefined ? [] : valueSteps(steps, flag);
  const invocation = { ...words, stem: values.length > 0 ? `${flag}=`.length : 0 };
  return (values.length > 0 ? values : steps)
    .flatMap((step) => directiveSources(request, step, invocation));
}

function usualSource(request: Request, words: Words): Source {
  const { session: { shell }, typed } = request;
  const stem = /^[\w-]+=/.exec(typed)?.[0].length;
  const isFlag = typed.startsWith("-") && stem === undefined;
  if (isWrapper(words.name) && !isFlag && stem === undefined && !awaitsValue(words)) {
    return commandSource(request);
  }
  if (!shell.commands.hasBuiltin(words.name)) {
    return isFlag ? manualSource(request, words) : pathSource(request, { stem });
  }
  return async (offer, signal) => {
    const builtin = (await shell.commands.builtin(words.name))!;
    const modes = words.params.length === 0 ? modesOf(builtin) : [];
    offer(isFlag ? flagsOf(builtin) : modes);
    if (!isFlag && modes.length === 0) await pathSource(request, { stem })(offer, signal);
  };
}

function flagsOf({ flags = {} }: Builtin): Candidate[] {
  return Object.entries(flags).flatMap(([long, { aliases = [], help, value }]) =>
    [long, ...aliases].map((text) => ({
      text,
      label: value ? `${text} ${value}` : text,
      description: help,
    }))
  );
}

/** The words such as `get` and `set` that a builtin's usage shows straight after its name. */
function modesOf({ name, usage }: Builtin): Candidate[] {
  return [usage].flat().flatMap((form) => {
    const words = form.split(" ");
    const modes = words.includes(name) ? words[words.indexOf(name) + 1] ?? "" : "";
    return /^[a-z][a-z|-]*$/.test(modes)
      ? modes.split("|").map((text) => ({ text, description: form }))
      : [];
  });
}
