/** The commands whose parameters whelk knows to be something other than files. */

import { EVENT_NAMES } from "../../../builtins/events/registry.ts";
import { packageNames } from "../../../builtins/modules/package.ts";
import { modulesFolder } from "../../../builtins/modules/store.ts";
import type { Interpreter } from "../../../runtime/interpreter.ts";
import { JobTable } from "../../../runtime/jobs/table.ts";
import { awaitsValue, operandsOf, type Words } from "../../assist/conventions.ts";
import { type Candidate, named, type Request, type Source, sourceOf } from "../candidate.ts";
import { allCommands, ownCommands } from "./commands.ts";
import { gitSource } from "./git.ts";
import { keySource } from "./keys.ts";
import { makeSource } from "./make.ts";
import { pathSource } from "./paths.ts";
import { hostSource } from "./ssh.ts";
import { variableNames } from "./variables.ts";

/** Gives nothing where the command's parameter is like any other's. */
type Known = (request: Request, words: Words) => Source | undefined;

const TAKES_PACKAGE = /^(cd|disable|enable|git|remove|status|update)$/;

const KNOWN: Readonly<Record<string, Known>> = {
  "cd pushd mkdir rmdir": (request) => pathSource(request, { accepts: () => false }),
  "[ ![": (request) => keySource(request, false),
  "[[ alter": first((request) => keySource(request, true)),
  "cast format tout ta": first(({ session }) => namesSource(session.shell.types.names())),
  "help": (request) => sourceOf(() => ownCommands(request)),
  "which type man summary man-summary": (request) =>
    request.typed.includes("/") ? undefined : sourceOf(() => allCommands(request)),
  "unset !set !global !export export": ({ session }) => sourceOf(() => variableNames(session)),
  "!alias unalias": ({ session }) => namesSource(session.shell.commands.aliases.keys()),
  "!function": ({ session }) => namesSource(session.shell.commands.functions.keys()),
  "fg bg fid-kill": ({ session }) => sourceOf(() => jobsOf(session.shell)),
  "event !event": first(() => namesSource(EVENT_NAMES)),
  "config": (request, { params }) =>
    params.length > 0 ? configSource(request, params.slice(1)) : undefined,
  "!config": (request, { params }) => configSource(request, params),
  "whelk-package murex-package": ({ session }, { params }) =>
    params.length === 1 && TAKES_PACKAGE.test(params[0])
      ? sourceOf(() => named(packageNames(modulesFolder(session.shell))))
      : undefined,
  "ssh sftp mosh": first(hostSource),
  "make": (request, words) => awaitsValue(words) ? undefined : makeSource(request, words.params),
  "git": (request, { params }) => gitSource(request, params),
};

export function knownSource(request: Request, words: Words): Source | undefined {
  if (request.typed.startsWith("-")) return undefined;
  const key = Object.keys(KNOWN).find((names) => names.split(" ").includes(words.name));
  return key === undefined ? undefined : KNOWN[key](request, words);
}

/** For the first parameter that is no flag. */
function first(source: (request: Request) => Source): Known {
  return (request, words) =>
    operandsOf(words).length === 0 && !awaitsValue(words) ? source(request) : undefined;
}

function namesSource(names: Iterable<string>): Source {
  return sourceOf(() => named(names));
}

function jobsOf(shell: Interpreter): Candidate[] {
  return Array.from(
    shell.state(JobTable).listed,
    ([number, { title }]) => ({ text: `%${number}`, description: title, isCode: true }),
  );
}

function configSource({ session }: Request, [app, key, ...rest]: readonly string[]): Source {
  return sourceOf(() => {
    const { config } = session.shell;
    if (app === undefined) return named(config.apps.keys());
    if (key === undefined) {
      const settings = Object.entries(config.apps.get(app) ?? {});
      return settings.map(([text, { description }]) => ({ text, description }));
    }
    const { type, options = type === "bool" ? ["true", "false"] : [] } = config.find(app, key);
    return rest.length === 0 ? named(options) : [];
  });
}
