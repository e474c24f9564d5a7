import { statIfAny } from "../../host/files/system.ts";
import type { Call } from "../../runtime/call.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import { programTarget } from "../../runtime/target.ts";
import { eachReporting } from "./each.ts";
import { packageNames } from "./package.ts";
import { packageFolder } from "./store.ts";

export async function runGit(call: Call, args: readonly string[]): Promise<number> {
  return await call.forward(programTarget("git", args), call.params.length) ?? 0;
}

/** Runs git in the packages that the call names, or else in every one that is a repository. */
export function gitInEach(call: Call, root: string, args: readonly string[]): Promise<number> {
  const names = call.params.length > 1 ? call.params.slice(1) : packageNames(root);
  return eachReporting(names, call.frame, async (name) => {
    const folder = packageFolder(root, name);
    const hasGit = isRepository(call.shell, folder);
    await call.print(hasGit ? `${name}:\n` : `${name}: not a git repository\n`);
    return hasGit ? runGit(call, ["-C", folder, ...args]) : 0;
  });
}

/** Without this check, git would act on a repository that holds the whole config folder. */
export function isRepository({ files }: Interpreter, folder: string): boolean {
  return statIfAny(files, `${folder}/.git`) !== undefined;
}
