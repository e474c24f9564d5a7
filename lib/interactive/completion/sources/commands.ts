import { CommandNotes } from "../../../builtins/prompt/definitions.ts";
import { Programs } from "../../../builtins/prompt/programs.ts";
import { denoFileSystem, statIfAny } from "../../../host/files/system.ts";
import { completionTests } from "../../menu/matching.ts";
import type { Session } from "../../session.ts";
import { type Candidate, named, type Request, type Source, sourceOf } from "../candidate.ts";
import { pathSource } from "./paths.ts";
import { typeAfter } from "./upstream_type.ts";

/** What can stand where a command's name does. */
export function commandSource(request: Request): Source {
  const { text, typed, start, upstream } = request;
  if (/[\\/]/.test(typed) || typed[0] === ".") {
    return pathSource(request, { accepts: (_, path) => isExecutable(path) });
  }
  const followsArrow = upstream.length > 0 && text.slice(0, start).trimEnd().endsWith("->");
  return sourceOf(async () => {
    const methods = followsArrow ? await methodsFor(request) : [];
    // Any program may follow an arrow too, so the others are offered when no method fits.
    if (methods.some((method) => method.text.startsWith(typed))) return methods;
    return await allCommands(request);
  });
}

export async function allCommands(request: Request): Promise<Candidate[]> {
  return [...await ownCommands(request), ...await programs(request.session)];
}

export async function programs({ shell }: Session): Promise<Candidate[]> {
  const { summaries } = shell.state(CommandNotes);
  const names = await shell.state(Programs).names();
  return names.map((text) => ({ text, description: summaries.get(text) }));
}

/** The aliases, functions and builtins that what is typed could mean. */
export function ownCommands({ session, typed }: Request): Promise<Candidate[]> {
  const { commands, module } = session.shell;
  const { summaries } = session.shell.state(CommandNotes);
  const describe = async (name: string): Promise<string | undefined> => {
    const alias = commands.aliases.get(name);
    if (alias !== undefined) return `alias for ${alias.join(" ")}`;
    if (commands.functions.has(name) || module.privates.has(name)) return "function";
    return (await commands.builtin(name))?.summary;
  };
  // Describing a builtin loads it, so those that cannot match are left out first.
  const names = commands.names(module).filter(completionTests(typed).at(-1)!);
  return Promise.all(names.map(async (text) => (
    { text, isCode: true, description: summaries.get(text) ?? await describe(text) }
  )));
}

/** The commands that take the data type on the left. */
async function methodsFor(request: Request): Promise<Candidate[]> {
  const { commands } = request.session.shell;
  const type = await typeAfter(request.upstream, request.session);
  const takesType = async (name: string): Promise<boolean> => {
    const declared = commands.methods.get(name)?.stdin;
    if (declared !== undefined) return declared.startsWith("@") || declared === type;
    const builtin = commands.functions.has(name) ? undefined : await commands.builtin(name);
    // Other names for the same thing would only crowd a menu that nothing has narrowed yet.
    const input = request.typed === "" && builtin?.name !== name ? undefined : builtin?.input;
    return input === "any" || input !== undefined && (type === undefined || input.includes(type));
  };
  const all = [...await ownCommands(request), ...named(commands.methods.keys())];
  const verdicts = await Promise.all(all.map(({ text }) => takesType(text)));
  return all.filter((_, index) => verdicts[index]);
}

function isExecutable(path: string): boolean {
  return ((statIfAny(denoFileSystem, path)?.mode ?? 0o111) & 0o111) !== 0;
}
