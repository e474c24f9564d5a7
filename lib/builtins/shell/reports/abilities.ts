/** What this shell can do, and what it runs on. */

import type { ValueMap } from "../../../data/value.ts";
import type { Call } from "../../../runtime/call.ts";
import { MUREX_VERSION, VERSION } from "../../../runtime/version.ts";
import { LoadedModules } from "../../modules/store.ts";
import { pipe } from "../../pipes/pipe.ts";
import { mapOf, type Report, type Reports } from "./report.ts";

/** Every data type does all of these, where Murex has a list for each. */
function typesThatCan(what: string): Report {
  return { help: `The data types that can ${what}`, make: ({ shell }) => shell.types.names() };
}

/** Murex keeps a cache on disk and bundles scripts. These say that whelk has neither. */
function absent(help: string, value: ValueMap | readonly [] | "" | false): Report {
  return { help, make: () => value };
}

export const abilityReports: Reports = {
  "--about": {
    help: "The versions of whelk and of what it runs on",
    make: async ({ shell }) => ({
      Version: VERSION,
      Murex: MUREX_VERSION,
      Deno: Deno.version.deno,
      V8: Deno.version.v8,
      Target: Deno.build.target,
      Backend: (await shell.backend()).name,
    }),
  },
  "--builtins": {
    help: "Every name of every builtin",
    make: ({ shell }) => shell.commands.builtinNames(),
  },
  "--debug": {
    help: "Whether debug mode is on",
    make: ({ shell }) => ({ Debug: shell.isDebugging }),
  },
  "--memstats": { help: "The memory in use, in bytes", make: () => ({ ...Deno.memoryUsage() }) },
  "--methods": { help: "The commands that take and give each data type", make: describeMethods },
  "--modules": {
    help: "The modules that are loaded",
    make: ({ shell }) => Object.fromEntries(shell.state(LoadedModules).summaries),
  },
  "--module-murex-versions": {
    help: "The release of Murex that each module is run as",
    make: ({ shell }) => mapOf(shell.state(LoadedModules).summaries, () => MUREX_VERSION),
  },
  "--pipes": {
    help: "The kinds of named pipe",
    make: () => ["std", ...Object.keys(pipe.flags!).map((flag) => flag.slice(2))].sort(),
  },
  "--indexes": typesThatCan("be indexed with `[`"),
  "--not-indexes": typesThatCan("be indexed with `![`"),
  "--marshallers": typesThatCan("be written"),
  "--unmarshallers": typesThatCan("be read"),
  "--readarray": typesThatCan("be read as a list"),
  "--readarraywithtype": typesThatCan("be read as a list of typed values"),
  "--readmap": typesThatCan("be read by `formap`"),
  "--writearray": typesThatCan("be written as a list"),
  "--cache": absent("The cache on disk: whelk keeps none", {}),
  "--cache-db-enabled": absent("Whether there is a cache on disk", false),
  "--cache-db-path": absent("The path of the cache on disk", ""),
  "--cache-namespaces": absent("The parts of the cache on disk", []),
  "--clear-cache": absent("What was removed from the cache on disk", {}),
  "--trim-cache": absent("What was out of date in the cache on disk", {}),
  "--integrations": absent("The scripts that are bundled: whelk has none", {}),
  "--go-gc": {
    help: "The same as --memstats: V8 collects by itself",
    make: () => ({ ...Deno.memoryUsage() }),
  },
};

async function describeMethods({ shell: { commands } }: Call): Promise<ValueMap> {
  const takers: [type: string, name: string][] = [];
  const givers: [type: string, name: string][] = [];
  for (const name of commands.builtinNames()) {
    const { input = [], output } = (await commands.builtin(name))!;
    for (const type of input === "any" ? ["@Any"] : input) takers.push([type, name]);
    if (output !== undefined) givers.push([output === "same" ? "@Any" : output, name]);
  }
  for (const [name, { stdin, stdout }] of commands.methods) {
    if (stdin !== undefined) takers.push([stdin, name]);
    if (stdout !== undefined) givers.push([stdout, name]);
  }
  const byType = (pairs: [string, string][]): ValueMap =>
    mapOf(Map.groupBy(pairs, ([type]) => type), (group) => group.map(([, name]) => name));
  return { in: byType(takers), out: byType(givers) };
}
