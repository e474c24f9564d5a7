/** What `g`, `rx` and `f` share: they choose among the names in the folder, or among piped ones. */

import { toText } from "../../data/coerce.ts";
import { stringifyJson } from "../../data/json/stringify.ts";
import { fileError } from "../../host/errors.ts";
import { listFolder } from "../../host/files/glob.ts";
import type { Call } from "../../runtime/call.ts";
import { readAllElements } from "../../runtime/typed_io.ts";

/** The piped names, or else those in the working folder. */
export async function candidates(call: Call): Promise<string[]> {
  if (call.isMethod) {
    return (await readAllElements(call.frame, call.stdin)).map((name) => toText(name));
  }
  try {
    return listFolder(call.shell.cwd);
  } catch (error) {
    throw fileError("list", call.shell.cwd, error);
  }
}

/** Prints names as a JSON list. Having none is a failure, so that `if` can test for a file. */
export async function printNames(call: Call, names: string[], ending: "\n" | ""): Promise<void> {
  call.stdout.setType("json");
  if (names.length === 0) {
    const verb = call.negated ? "is left by" : "matches";
    throw call.error(`no file ${verb} \`${call.params.join(" ")}\``);
  }
  await call.stdout.write(stringifyJson(names, call.stdout.pretty === true) + ending);
}

/** A path itself, not what it links to, or nothing if it is not there. */
export function entryAt({ shell }: Call, name: string): Deno.FileInfo | undefined {
  try {
    return shell.files.lstatSync(shell.resolve(name));
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) throw fileError("read", name, error);
    return undefined;
  }
}
