/** A package as it lies on disk. Its two manifests are Murex's, so that its packages load. */
import { isList, type Value } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { fileError } from "../../host/errors.ts";
import { listFolder } from "../../host/files/glob.ts";
import { denoFileSystem, statIfAny } from "../../host/files/system.ts";
import { field, readJsonFile, textField, textsOf } from "./json_file.ts";

/** One script of a package. */
export interface ModuleInfo {
  /** `package/module`. */
  readonly name: string;
  readonly summary: string;
  readonly folder: string;
  /** Its file, within the folder. */
  readonly source: string;
  /** The commands that it cannot do without. */
  readonly required: readonly string[];
  /** The systems that it is for; all of them if there are none. */
  readonly platforms: readonly string[];
}

/** A name that is safe as a folder's, and as one half of `package/module`. */
export function checkedName(name: string): string {
  if (/^[\p{L}\p{N}_][\p{L}\p{N}_.+@-]*$/u.test(name) && !name.endsWith(".ignore")) return name;
  throw new ShellError(`\`${name}\` cannot be the name of a package or module`, {
    hint: "use letters, digits, `_`, `-` and `.`",
  });
}

/** The packages in the modules folder. Murex sets one aside by adding `.ignore` to its name. */
export function packageNames(root: string): string[] {
  return namesIn(root).filter((name) =>
    !name.endsWith(".ignore") && statIfAny(denoFileSystem, `${root}/${name}`)?.isDirectory
  );
}

/** What a package calls itself. */
export function declaredName(folder: string): string | undefined {
  return textField(readJsonFile(`${folder}/package.json`), "Name");
}

/** The modules that module.json lists or, without one, the `.mx` files. */
export function modulesOf(folder: string, packageName: string): ModuleInfo[] {
  const path = `${folder}/module.json`;
  const listed = readJsonFile(path) ?? namesIn(folder)
    .filter((name) => name.endsWith(".mx"))
    .map((name) => ({ Name: name.slice(0, -".mx".length), Source: name }));
  if (!isList(listed)) throw new ShellError(`\`${path}\` must hold a list of modules`);
  return listed.map((entry: Value, at) => {
    const [name, source] = [textField(entry, "Name"), textField(entry, "Source")];
    if (!name || !source) {
      throw new ShellError(`module ${at + 1} of \`${path}\` needs a \`Name\` and a \`Source\``);
    }
    const needs = field(entry, "Dependencies");
    return {
      name: `${packageName}/${checkedName(name)}`,
      summary: textField(entry, "Summary") ?? "",
      folder,
      source,
      required: textsOf(field(needs, "Required")),
      platforms: textsOf(field(needs, "Platform")),
    };
  });
}

/** What a folder holds, in order, but for what is hidden. */
function namesIn(folder: string): string[] {
  try {
    return listFolder(folder).filter((name) => !name.startsWith("."));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return [];
    throw fileError("read", folder, error);
  }
}
