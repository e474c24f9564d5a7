/** Adding packages. */
import { parseJson } from "../../data/json/parse.ts";
import { loadEnsureDir, loadToText } from "../../deps.ts";
import { tryTo } from "../../host/errors.ts";
import { statIfAny } from "../../host/files/system.ts";
import type { Call } from "../../runtime/call.ts";
import { readableOf } from "../../streams/read.ts";
import { openInput } from "../files/open_input.ts";
import { changeDatabase, databaseOf, readDatabase } from "./database.ts";
import { eachReporting } from "./each.ts";
import { runGit } from "./git.ts";
import { loadModules } from "./load.ts";
import { checkedName, declaredName, modulesOf, packageNames } from "./package.ts";

/** As git has it: a colon before any slash, as in `https://` or `host:path`, but no drive letter. */
const REMOTE = /^[^/\\]{2,}:/;
/** The last part of an address, without `.git`. */
const REPOSITORY_NAME = /([^/\\:]*?)(?:[/\\]?\.git)?[/\\]*$/;

/** Clones a package and loads it. Nothing is left of one that cannot be installed. */
export async function install(call: Call, root: string, uri: string): Promise<number> {
  const local = call.shell.resolve(uri);
  const origin = !REMOTE.test(uri) && statIfAny(call.shell.files, local) ? local : uri;
  const name = await addPackage(call, root, origin, async (draft) => {
    if (await runGit(call, ["clone", "--quiet", "--", origin, draft]) !== 0) {
      throw call.error(`cannot fetch a package from \`${uri}\``);
    }
    return declaredName(draft) ?? REPOSITORY_NAME.exec(origin)![1];
  });
  await call.print(`installed ${name}\n`);
  return loadModules(call.frame, name);
}

/** Has `fill` make a package in a hidden folder and name it, checks it, and moves it into place. */
export async function addPackage(
  call: Call,
  root: string,
  uri: string | undefined,
  fill: (draft: string) => Promise<string>,
): Promise<string> {
  // A record that cannot be read must stop this before anything is changed.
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
    await changeDatabase(call.shell, root, ({ packages }) => ({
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
    await changeDatabase(
      call.shell,
      root,
      (old) => ({ disabled: [...new Set([...old.disabled, ...own])] }),
    );
    return install(call, root, uri);
  });
}
