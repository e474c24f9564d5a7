import { fileError } from "../../host/errors.ts";
import { askLine } from "../../runtime/ask.ts";
import type { Call } from "../../runtime/call.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import { programOutput } from "../../runtime/jobs/program_output.ts";
import { changeDatabase } from "./database.ts";
import { isRepository } from "./git.ts";
import { packageFolder } from "./store.ts";

/** Deletes a package's folder or, if that is a link, just the link. */
export async function remove(call: Call, root: string, name: string): Promise<void> {
  const { shell, frame } = call;
  const folder = packageFolder(root, name);
  if (frame.job.isTyped && await holdsOwnWork(shell, folder)) {
    const question = `\`${name}\` holds work that is nowhere else. Delete it? [y/N] `;
    const answer = await askLine(frame, question) ?? "";
    if (!/^y(es)?$/i.test(answer.trim())) throw call.error(`\`${name}\` was not removed`);
  }
  await changeDatabase(shell, root, ({ packages, disabled }) => ({
    packages: packages.filter((entry) => entry.name !== name),
    disabled: disabled.filter((entry) => entry.split("/")[0] !== name),
  }));
  try {
    Deno.removeSync(folder, { recursive: true });
  } catch (error) {
    throw fileError("remove", folder, error);
  }
}

/** Whether it is no clone, or has changes or commits that were not pushed. */
async function holdsOwnWork(shell: Interpreter, folder: string): Promise<boolean> {
  if (shell.files.lstatSync(folder).isSymlink) return false;
  const isNone = async (...args: string[]): Promise<boolean> =>
    await programOutput(shell, ["git", "-C", folder, ...args]) === "";
  return !(isRepository(shell, folder) && await isNone("status", "--porcelain") &&
    await isNone("rev-list", "--max-count=1", "--branches", "--not", "--remotes"));
}
