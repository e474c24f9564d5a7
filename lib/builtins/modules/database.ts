/** The record of where each package came from and what is disabled. See docs/modules.md. */
import { stringifyJson } from "../../data/json/stringify.ts";
import { encodeText } from "../../data/text.ts";
import { isList, type Value } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { placeOf } from "../../host/files/scratch.ts";
import { statIfAny } from "../../host/files/system.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import { field, readJsonFile, textField, textsOf } from "./json_file.ts";

const DATABASE_FILE = "whelk-packages.json";
const FORMAT_VERSION = 1;

export interface Database {
  readonly packages: readonly { readonly name: string; readonly uri: string }[];
  /** Packages, and modules as `package/module`. */
  readonly disabled: readonly string[];
}

/** Until whelk has written its own, a folder that Murex filled is read by Murex's records. */
export function readDatabase(root: string): Database {
  const path = `${root}/${DATABASE_FILE}`;
  const own = readJsonFile(path);
  if (own !== undefined) return databaseOf(own, path);
  const { packages } = databaseOf(readJsonFile(`${root}/packages.json`) ?? [], "packages.json");
  return { packages, disabled: textsOf(readJsonFile(`${root}/disabled.json`)) };
}

/** Reads whelk's format, or the list in Murex's packages.json. */
export function databaseOf(value: Value, origin: string): Database {
  if (!isList(value) && field(value, "version") !== FORMAT_VERSION) {
    throw new ShellError(`\`${origin}\` is not a package list of version ${FORMAT_VERSION}`, {
      hint: "a newer whelk may have written it",
    });
  }
  const entries = isList(value) ? value : field(value, "packages");
  const packages = (isList(entries) ? entries : []).map((entry, at) => {
    const name = textField(entry, "name") ?? textField(entry, "Package");
    const uri = textField(entry, "uri") ?? textField(entry, "URI");
    if (name && uri) return { name, uri };
    throw new ShellError(`package ${at + 1} of \`${origin}\` needs a name and a URI`);
  });
  return { packages, disabled: textsOf(field(value, "disabled")) };
}

/** Replaces the record, all or nothing, with what `change` makes of it. */
export async function changeDatabase(
  shell: Interpreter,
  root: string,
  change: (old: Database) => Partial<Database>,
): Promise<void> {
  const { files } = shell;
  const path = `${root}/${DATABASE_FILE}`;
  const before = statIfAny(files, path);
  const old = readDatabase(root);
  const text = stringifyJson({ ...old, ...change(old), version: FORMAT_VERSION }, true) + "\n";
  const onConflict = (): never => {
    throw new ShellError(`another shell changed \`${path}\` meanwhile`, { hint: "try again" });
  };
  // Loaded only now, as every prompt reads the record and few change it.
  const { Rewrite } = await import("../../host/rewrite/rewrite.ts");
  const rewrite = new Rewrite({
    files,
    place: placeOf(shell),
    path,
    name: path,
    before,
    onConflict,
  });
  try {
    await rewrite.write(encodeText(text));
    await rewrite.commit();
  } finally {
    rewrite.close();
  }
}

/** Whether a package is disabled, or a module or its package. */
export function isDisabled({ disabled }: Database, name: string): boolean {
  return disabled.includes(name) || disabled.includes(name.split("/")[0]);
}
