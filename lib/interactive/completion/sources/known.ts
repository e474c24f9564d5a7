/** The commands whose parameters whelk knows to be something other than files. */

import { type Candidate, type Request, type Source, sourceOf } from "../candidate.ts";
import { ownCommands, programs } from "./commands.ts";
import { gitSources } from "./git.ts";
import { keySource } from "./keys.ts";
import { makeSource } from "./make.ts";
import { pathSource } from "./paths.ts";
import { hostSource } from "./ssh.ts";
import { variableNames } from "./variables.ts";

/** Gives nothing where the command's parameter is like any other's. */
type Known = (request: Request, params: readonly string[]) => Source[] | undefined;

const KNOWN: Readonly<Record<string, Known>> = {
  "cd pushd mkdir rmdir": (request) => [pathSource(request, { accepts: () => false })],
  "[ ![": (request) => [keySource(request, false)],
  "[[ alter": first((request) => keySource(request, true)),
  "cast format tout ta": first(({ session }) => sourceOf(() => named(session.shell.types.names()))),
  "help": (request) => [sourceOf(() => ownCommands(request))],
  "which type man summary man-summary": (request) => [
    sourceOf(() => ownCommands(request)),
    sourceOf(() => programs(request.session)),
  ],
  "unset !set !global !export export": ({ session }) => [sourceOf(() => variableNames(session))],
  "!alias unalias": ({ session }) => [sourceOf(() => named(session.shell.commands.aliases.keys()))],
  "!function": ({ session }) => [sourceOf(() => named(session.shell.commands.functions.keys()))],
  "config": (request, params) =>
    params.length > 0 ? [configSource(request, params.slice(1))] : undefined,
  "!config": (request, params) => [configSource(request, params)],
  "ssh sftp mosh": (request, params) => params.length === 0 ? [hostSource(request)] : undefined,
  "make": (request, params) =>
    /^-[fC]$/.test(params.at(-1) ?? "") ? undefined : [makeSource(request, params)],
};

export function knownSources(
  request: Request,
  command: string,
  params: readonly string[],
): Source[] | undefined {
  if (command === "git") return gitSources(request, params);
  if (request.typed.startsWith("-")) return undefined;
  const key = Object.keys(KNOWN).find((names) => names.split(" ").includes(command));
  return key === undefined ? undefined : KNOWN[key](request, params);
}

function first(source: (request: Request) => Source): Known {
  return (request, params) =>
    params.every((param) => param[0] === "-") ? [source(request)] : undefined;
}

function named(names: Iterable<string>): Candidate[] {
  return Array.from(names, (text) => ({ text }));
}

function configSource({ session }: Request, [app, key, ...rest]: readonly string[]): Source {
  return sourceOf(() => {
    const { config } = session.shell;
    if (app === undefined) return named(config.apps.keys());
    if (key === undefined) {
      return Object.entries(config.apps.get(app) ?? {}).map(([text, { description }]) => ({
        text,
        description,
      }));
    }
    const { type, options = type === "bool" ? ["true", "false"] : [] } = config.find(app, key);
    return rest.length === 0 ? named(options) : [];
  });
}
