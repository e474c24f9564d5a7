/** Nothing that has been released may go. scripts/test also type-checks library.ts. */

import { catalogue } from "../../lib/builtins/catalogue.ts";
import { parseOptions } from "../../lib/cli/options.ts";
import { shellActions } from "../../lib/interactive/actions.ts";
import { reservedNames } from "../../lib/runtime/variables/reserved.ts";
import * as library from "../../mod.ts";
import { assertEquals } from "../deps.ts";

const { $ } = library;
const keysOf = Object.keys;

/** For each heading in released.txt, today's names. A heading's second word is the `subject`. */
const OFFERED = {
  "command line": async (_, flags) => {
    await Promise.all(flags.map((flag) => parseOptions([flag, "operand"])));
    return flags;
  },
  "reserved variables": reservedNames,
  "exports": () => keysOf(library),
  "data types": () => $`runtime --unmarshallers`.json(),
  "events": () => $`runtime --event-types`.json(),
  // No action runs, so none needs a session or a history.
  "key actions": () => keysOf(shellActions(undefined, undefined)),
  "settings": async (app) => keysOf((await $`runtime --config`.json())[app] ?? {}),
  "builtins": () => [...catalogue.keys()],
  "builtin": async (subject) => {
    const { name, aliases = [], flags = {} } = await catalogue.get(subject)?.() ?? {};
    const flagAliases = Object.values(flags).flatMap(({ aliases = [] }) => aliases);
    return [name, ...aliases, ...keysOf(flags), ...flagAliases];
  },
};

Deno.test("every name that has been released is still offered", async () => {
  const text = await Deno.readTextFile(new URL("released.txt", import.meta.url));
  const entries = text.replaceAll("\n  ", " ").split("\n").filter((line) => /^\w/.test(line));
  const gone = [];
  for (const entry of entries) {
    const [heading, list] = entry.split(": ");
    const [kind, subject] = heading in OFFERED ? [heading] : heading.split(" ");
    const released = list.split(" ");
    const offered = await OFFERED[kind](subject, released);
    gone.push(...released.filter((name) => !offered.includes(name)).map((name) => [heading, name]));
  }
  assertEquals(gone, []);
});
