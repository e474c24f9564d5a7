/** Adding and removing packages. */
import { parseJson } from "../../data/json/parse.ts";
import { loadEnsureDir, loadToText } from "../../deps.ts";
import { fileError, tryTo } from "../../host/errors.ts";
import { statIfAny } from "../../host/files/system.ts";
import type { Call } from "../../runtime/call.ts";
import { readableOf } from "../../streams/read.ts";
import { openInput } from "../files/open_input.ts";
import { changeDatabase, databaseOf, readDatabase } from "./database.ts";
import { eachReporting } from "./each.ts";
import { runGit } from "./git.ts";
import { loadModules } from "./load.ts";
import { checkedName, declaredName, modulesOf, packageNames } from "./package.ts";
import { packageFolder } from "./store.ts";

/** Clones a package and loads it. Nothing is left of one that cannot be installed. */
export async function install(call: Call, root: string, uri: string): Promise<number> {
  const local = call.shell.resolve(uri);
  const origin = !/^[^/\\]{2,}:/.test(uri) && statIfAny(call.shell.files, local) ? local : uri;
  const name = await addPackage(call, root, origin, async (draft) => {
    if (await runGit(call, ["clone", "--quiet", "--", origin, draft]) !== 0) {
      throw call.error(`cannot fetch a package from \`${uri}\``);
    }
    return declaredName(draft) ?? /([^/\\:]*?)(?:[/\\]?\.git)?[/\\]*$/.exec(origin)![1];
  });
  await call.print(`installed ${name}\n`);
  return loadModules(call.frame, name);
}

/** Starts a package of one module, to be filled in. */
export async function create(call: Call, root: string, name: string): Promise<void> {
  await addPackage(call, root, undefined, async (draft) => {
    const module = { Name: "main", Summary: "", Version: "0.1.0", Source: "main.mx" };
    const json = (value: unknown): string => JSON.stringify(value, null, 4) + "\n";
    await (await loadEnsureDir()).ensureDir(draft);
    await Deno.writeTextFile(`${draft}/package.json`, json({ Name: name, Version: "0.1.0" }));
    await Deno.writeTextFile(`${draft}/module.json`, json([module]));
    await Deno.writeTextFile(
      `${draft}/main.mx`,
      "# Define functions, aliases and completions here.\n",
    );
    return name;
  });
  await call.print(`${root}/${name}\n`);
}

/** Has `fill` make a package in a hidden folder and name it, checks it, and moves it into place. */
async function addPackage(
  call: Call,
  root: string,
  uri: string | undefined,
  fill: (draft: string) => Promise<string>,
): Promise<string> {
  readDatabase(root);
  await (await loadEnsureDir()).ensureDir(root);
  const draft = `${root}/.${crypto.randomUUID()}`;
  try {
    const name = checkedName(await fill(draft));
    if (modulesOf(draft, name).length === 0) throw call.error(`\`${name}\` has no modules`);
    if (statIfAny(call.shell.files, `${root}/${name}`) !== undefined) {
      throw call.error(`the package \`${name}\` is already installed`, {
        hint: `\`${call.name} update\` brings it up to date`,
      });
    }
    call.shell.files.renameSync(draft, `${root}/${name}`);
    changeDatabase(root, ({ packages }) => ({
      packages: packages.filter((old) => old.name !== name).concat(uri ? [{ name, uri }] : []),
    }));
    return name;
  } finally {
    tryTo(() => Deno.removeSync(draft, { recursive: true }));
  }
}

/** Installs the packages of another machine's list that are not here yet. */
export async function importList(call: Call, root: string, address: string): Promise<number> {
  const { toText } = await loadToText();
  const { input } = await openInput(call, address);
  const text = await toText(readableOf(input)).finally(() => input.cancel());
  const { packages, disabled } = databaseOf(parseJson(text, address), address);
  return eachReporting(packages, call.frame, async ({ name, uri }) => {
    if (packageNames(root).includes(name)) return 0;
    const own = disabled.filter((entry) => entry.split("/")[0] === name);
    await (await loadEnsureDir()).ensureDir(root);
    changeDatabase(root, (old) => ({ disabled: [...new Set([...old.disabled, ...own])] }));
    return install(call, root, uri);
  });
}

/** Deletes a package's folder or, if that is a link, just the link. */
export function remove(root: string, name: string): void {
  const folder = packageFolder(root, name);
  changeDatabase(root, ({ packages, disabled }) => ({
    packages: packages.filter((entry) => entry.name !== name),
    disabled: disabled.filter((entry) => entry.split("/")[0] !== name),
  }));
  try {
    Deno.removeSync(folder, { recursive: true });
  } catch (error) {
    throw fileError("remove", folder, error);
  }
}
