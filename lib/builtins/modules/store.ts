import { ShellError } from "../../diagnostics/error.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { profilePaths } from "../../host/user/profile_paths.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import { type ModuleInfo, modulesOf, packageNames } from "./package.ts";

/** The modules of one shell that have been loaded, with their summaries. */
export class LoadedModules {
  readonly summaries = new Map<string, string>();
}

/** The folder that holds the packages. It may not exist yet. */
export function modulesFolder({ env, cwd }: Interpreter): string {
  const folder = profilePaths(env, cwd).modules;
  if (folder !== undefined) return folder;
  throw new ShellError("there is no folder for packages", {
    hint: "set `HOME` or `MUREX_MODULES`",
  });
}

/** The folder of an installed package. */
export function packageFolder(root: string, name: string): string {
  const names = packageNames(root);
  if (names.includes(name)) return `${root}/${name}`;
  throw new ShellError(`no package named \`${name}\``, {
    hint: didYouMean(name, names) ?? "`whelk-package list packages` names them",
  });
}

/** An installed module, by its name `package/module`. */
export function findModule(root: string, name: string): ModuleInfo {
  const [packageName] = name.split("/");
  const modules = modulesOf(packageFolder(root, packageName), packageName);
  const found = modules.find((module) => module.name === name);
  if (found !== undefined) return found;
  throw new ShellError(`no module named \`${name}\``, {
    hint: `the package has ${modules.map((module) => module.name).join(", ") || "none"}`,
  });
}
