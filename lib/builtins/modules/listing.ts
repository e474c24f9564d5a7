import type { Call } from "../../runtime/call.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import { isDisabled, readDatabase } from "./database.ts";
import { eachReporting } from "./each.ts";
import { modulesOf, packageNames } from "./package.ts";
import { LoadedModules } from "./store.ts";

type Entry = readonly [name: string, summary: string];

/** Writes the names of packages, or a map from name to summary. A broken package hides no other. */
export async function list(call: Call, root: string, kind: string): Promise<number | void> {
  const { frame, shell } = call;
  const loaded = shell.state(LoadedModules).summaries;
  if (kind === "loaded") return writeValue(frame, Object.fromEntries(loaded));
  const names = packageNames(root);
  if (kind === "packages") return writeValue(frame, names);
  if (!["enabled", "disabled", "not-loaded"].includes(kind)) {
    throw call.usageError(`there is no list \`${kind}\``, 1);
  }
  const entries = kind === "not-loaded" ? [] : names.map((name): Entry => [name, name]);
  const status = await eachReporting(names, frame, (name) => {
    for (const module of modulesOf(`${root}/${name}`, name)) {
      entries.push([module.name, module.summary]);
    }
    return 0;
  });
  const database = readDatabase(root);
  const isListed = ([name]: Entry): boolean =>
    kind === "not-loaded"
      ? !loaded.has(name)
      : isDisabled(database, name) === (kind === "disabled");
  await writeValue(frame, Object.fromEntries(entries.filter(isListed)));
  return status;
}
