import { toText } from "../../data/coerce.ts";
import { isList } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { fileError } from "../../host/errors.ts";
import { resolvePath } from "../../host/files/paths.ts";
import { statIfAny } from "../../host/files/system.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import { structureOf } from "../../runtime/variables/contents.ts";

/** `$PWDHIST` keeps this many folders, so that a loop of `cd` stays linear. */
const HISTORY_LENGTH = 1000;
const PARENT = /^\.\.([\\/]+|$)/;
const LAST_NAME = /[^\\/]+[\\/]*$/;

export const cd = builtin({
  name: "cd",
  summary: "Change the working folder",
  usage: "cd [FOLDER | -]",
  description: "Without a folder it goes home, and `-` goes back. `$PWDHIST` lists the way so far.",
  examples: [{ code: "cd notes; open a.txt", files: { "notes/a.txt": "hi\n" }, stdout: "hi\n" }],
  async run(call) {
    call.atMost(1);
    const { shell } = call;
    const stored = await structureOf(shell.globals.get("PWDHIST") ?? [], call.frame);
    const history = isList(stored) ? stored.map(toText) : [];
    shell.cwd = enter(destination(call, history), shell);
    shell.env.set("OLDPWD", shell.env.get("PWD") ?? shell.cwd).set("PWD", shell.cwd);
    shell.globals.set("PWDHIST", [...history.slice(1 - HISTORY_LENGTH), shell.cwd]);
  },
});

function destination(call: Call, history: readonly string[]): string {
  const [name = call.shell.home] = call.params;
  const folder = name === "-" ? history.at(-2) : name;
  if (folder !== undefined) return folder;
  throw call.error(
    name === "-" ? "there is no folder to go back to" : "the home folder is not known",
  );
}

function enter(name: string, shell: Interpreter): string {
  const path = pathOf(name, shell);
  try {
    // The final dot makes the system check that the folder may be entered.
    if (shell.files.statSync(path).isDirectory && shell.files.statSync(`${path}/.`)) {
      return shell.files.realPathSync(path);
    }
  } catch (error) {
    throw fileError("enter", name, error);
  }
  throw new ShellError(`cannot enter \`${name}\`: it is not a folder`);
}

/** A folder that has been removed has no `..`, but its path still says what held it. */
function pathOf(name: string, { cwd, files }: Interpreter): string {
  let [folder, rest] = [cwd, name];
  while (PARENT.test(rest) && statIfAny(files, folder) === undefined) {
    folder = folder.replace(LAST_NAME, "");
    rest = rest.replace(PARENT, "") || ".";
  }
  return resolvePath(folder, rest, files.platform);
}
