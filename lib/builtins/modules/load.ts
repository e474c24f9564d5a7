import { ShellError } from "../../diagnostics/error.ts";
import { fileSource } from "../../diagnostics/source.ts";
import type { Platform } from "../../host/files/paths.ts";
import { findProgram } from "../../host/processes/find_program.ts";
import { profilePaths } from "../../host/user/profile_paths.ts";
import { Block } from "../../runtime/block.ts";
import type { Frame } from "../../runtime/frame.ts";
import { runBody } from "../../runtime/function.ts";
import { Module, Scope } from "../../runtime/scope.ts";
import { Exit } from "../../runtime/unwind.ts";
import { isDisabled, readDatabase } from "./database.ts";
import { eachReporting } from "./each.ts";
import { readTextFile } from "./json_file.ts";
import { type ModuleInfo, modulesOf, packageNames } from "./package.ts";
import { findModule, LoadedModules, modulesFolder } from "./store.ts";

/**
 * Runs the enabled modules of every package, or of just one. A fault is reported and the others
 * still load; the status tells whether there was any.
 */
export async function loadModules(frame: Frame, only?: string): Promise<number> {
  const root = profilePaths(frame.shell.env, frame.shell.cwd).modules;
  if (root === undefined) return 0;
  const database = readDatabase(root);
  const packages = (only === undefined ? packageNames(root) : [only])
    .filter((name) => !isDisabled(database, name));
  return await eachReporting(packages, frame, (name) => {
    const modules = modulesOf(`${root}/${name}`, name).filter((module) =>
      !isDisabled(database, module.name) && suits(module, frame.shell.files.platform)
    );
    return eachReporting(modules, frame, (module) => loadModule(module, frame));
  });
}

/** Runs one module, named `package/module`, whether or not it is enabled. */
export function loadNamedModule(frame: Frame, name: string): Promise<number> {
  return loadModule(findModule(modulesFolder(frame.shell), name), frame);
}

function suits({ platforms }: ModuleInfo, platform: Platform): boolean {
  const own = ["any", platform, ...platform === "windows" ? [] : ["posix"]];
  return platforms.length === 0 || platforms.some((name) => own.includes(name));
}

/** Runs a module in its package's folder, so that it can name the files beside it. */
async function loadModule(info: ModuleInfo, frame: Frame): Promise<number> {
  const { shell } = frame;
  const missing = info.required.find((name) =>
    !shell.commands.hasBuiltin(name) && !shell.commands.functions.has(name) &&
    findProgram(name, shell) === undefined
  );
  if (missing !== undefined) {
    throw new ShellError(
      `the module \`${info.name}\` needs \`${missing}\`, which is not installed`,
    );
  }
  const path = `${info.folder}/${info.source}`;
  const text = readTextFile(path);
  if (text === undefined) {
    throw new ShellError(`the module \`${info.name}\` lacks its file, ${path}`);
  }
  const body = Block.ofSource(fileSource(path, text));
  const scope = new Scope(new Module(info.name), path, []);
  scope.isTopLevel = true;
  const { cwd } = shell;
  shell.state(LoadedModules).summaries.set(info.name, info.summary);
  try {
    shell.cwd = info.folder;
    shell.env.set("PWD", info.folder);
    return await runBody(body, frame.with({ scope, mode: "normal" }));
  } catch (thrown) {
    if (thrown instanceof Exit) return thrown.status;
    throw thrown;
  } finally {
    shell.cwd = cwd;
    shell.env.set("PWD", cwd);
  }
}
