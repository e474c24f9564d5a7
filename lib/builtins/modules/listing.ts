import type { Value } from "../../data/value.ts";
import type { Call } from "../../runtime/call.ts";
import { isDisabled, readDatabase } from "./database.ts";
import { modulesOf, packageNames } from "./package.ts";
import { LoadedModules } from "./store.ts";

type Entry = readonly [name: string, summary: string];

/** What `list` gives: the names of packages, or a map from name to summary. */
export function listing(call: Call, root: string, kind: string): Value {
  const loaded = call.shell.state(LoadedModules).summaries;
  if (kind === "loaded") return Object.fromEntries(loaded);
  const names = packageNames(root);
  if (kind === "packages") return names;
  const modules = names.flatMap((name) => modulesOf(`${root}/${name}`, name))
    .map(({ name, summary }): Entry => [name, summary]);
  if (kind === "not-loaded") {
    return Object.fromEntries(modules.filter(([name]) => !loaded.has(name)));
  }
  if (kind !== "enabled" && kind !== "disabled") {
    throw call.usageError(`there is no list \`${kind}\``, 1);
  }
  const database = readDatabase(root);
  return Object.fromEntries(
    [...names.map((name): Entry => [name, name]), ...modules]
      .filter(([name]) => isDisabled(database, name) === (kind === "disabled")),
  );
}
