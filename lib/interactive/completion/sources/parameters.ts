/** Chooses the sources for a command's parameter. */

import { CommandNotes } from "../../../builtins/prompt/definitions.ts";
import type { Builtin } from "../../../runtime/builtin.ts";
import type { Candidate, Request, Source } from "../candidate.ts";
import { valueSteps, walk } from "../walk.ts";
import { directiveSources } from "./directives.ts";
import { knownSources } from "./known.ts";
import { manualSource } from "./manual.ts";
import { pathSource } from "./paths.ts";

/** Commands that run the command that follows their own flags. */
const WRAPPERS = /^(sudo|doas|exec|time|env|nohup|nice|xargs|watch|strace)$/;
/** Definitions can hand over to each other in a circle. */
const MAX_HANDOVERS = 8;

export function parameterSources(
  request: Request,
  command: string,
  params: readonly string[],
  handovers: number = 0,
): Source[] {
  const { shell } = request.session;
  const { completions } = shell.state(CommandNotes);
  const handOver = (command: string, params: readonly string[]): Source[] =>
    handovers < MAX_HANDOVERS ? parameterSources(request, command, params, handovers + 1) : [];
  const [name, ...prefix] = completions.has(command)
    ? [command]
    : shell.commands.aliases.get(command) ?? [command];
  const all = [...prefix, ...params];
  const definition = completions.get(name);
  if (definition !== undefined) {
    const destination = walk(definition, all);
    if ("command" in destination) return handOver(destination.command, destination.params);
    const settled = /^[^=]+=/.exec(request.typed)?.[0] ?? "";
    const values = valueSteps(destination.steps, settled.slice(0, -1));
    const [steps, stem] = settled && values.length > 0
      ? [values, settled.length]
      : [destination.steps, 0];
    return steps.flatMap((step) => directiveSources(request, step, { name, params: all, stem }));
  }
  const inner = WRAPPERS.test(name) ? all.findIndex((param) => !/^-|=/.test(param)) : -1;
  if (inner !== -1) return handOver(all[inner], all.slice(inner + 1));
  return knownSources(request, WRAPPERS.test(name) ? "which" : name, all) ??
    usualSources(request, name, all);
}

function usualSources(request: Request, name: string, params: readonly string[]): Source[] {
  const { session: { shell }, typed } = request;
  const stem = /^[\w-]+=/.exec(typed)?.[0].length;
  const isFlag = typed.startsWith("-") && stem === undefined;
  if (!shell.commands.hasBuiltin(name)) {
    return [isFlag ? manualSource(request, name) : pathSource(request, { stem })];
  }
  return [async (offer, signal) => {
    const builtin = (await shell.commands.builtin(name))!;
    const modes = params.length === 0 ? modesOf(builtin) : [];
    offer(isFlag ? flagsOf(builtin) : modes);
    if (!isFlag && modes.length === 0) await pathSource(request, { stem })(offer, signal);
  }];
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
