import { statIfAny } from "../../host/files/system.ts";
import type { Call } from "../../runtime/call.ts";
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
    // Without this check, git would act on a repository that holds the whole config folder.
    const isRepository = statIfAny(call.shell.files, `${folder}/.git`) !== undefined;
    await call.print(isRepository ? `${name}:\n` : `${name}: not a git repository\n`);
    return isRepository ? runGit(call, ["-C", folder, ...args]) : 0;
  });
}
