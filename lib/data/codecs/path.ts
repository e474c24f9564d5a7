import type { Codec, Writer } from "../codec.ts";
import { toText } from "../coerce.ts";
import { wholeReader } from "../streaming/elements.ts";
import { checkSize, MAX_PATH_LENGTH } from "../limits.ts";
import { trimFinalNewline } from "../text.ts";
import { getKey, isList, isMap, type Value } from "../value.ts";

const IS_WINDOWS = Deno.build.os === "windows";
const SEPARATOR = IS_WINDOWS ? "\\" : "/";
const ROOT = IS_WINDOWS ? /^(?:[a-z]:)?[\\/]/i : /^\//;

/** Past this many names no system has a file, so none is looked for. */
const MOST_NAMES = 2048;

/** A file's path: a list of its names, each with what the file system says of it. */
export const path: Codec = {
  name: "path",
  decode(text, { cwd }): Value {
    const names = namesOf(text);
    const isRelative = !ROOT.test(text);
    let upToHere = isRelative ? cwd : "";
    return names.map((name, at) => {
      const info = at < MOST_NAMES ? statOf(upToHere = join([upToHere, name])) : undefined;
      return {
        Exists: info !== undefined,
        IsDir: at < names.length - 1 || info?.isDirectory === true,
        IsRelative: isRelative && at === 0,
        Value: name,
      };
    });
  },
  encode: (value) => isList(value) ? join(value.map(nameOf)) : nameOf(value),
  readElements: (context) => wholeReader(context, namesOf),
  writeElements(): Writer<Value> {
    const names: string[] = [];
    return {
      push(items): string {
        for (const item of items) names.push(nameOf(item));
        return "";
      },
      // A part of an absolute path that is a folder ends in a separator.
      end: () =>
        join(
          ROOT.test(names[0] ?? "") && statOf(join(names))?.isDirectory ? [...names, ""] : names,
        ),
    };
  },
  completePath: (_document, keys) => keys.length === 1 ? [keys[0], "Value"] : keys,
};

/** The root counts as a name. `.` is dropped, and `..` takes away the name before it. */
function namesOf(text: string): string[] {
  checkSize(text.length, MAX_PATH_LENGTH, "characters");
  const root = ROOT.exec(text)?.[0] ?? "";
  const names: string[] = [];
  for (const name of trimFinalNewline(text).slice(root.length).split(IS_WINDOWS ? /[\\/]/ : "/")) {
    if (name === "" || name === ".") continue;
    if (name !== ".." || (root === "" && (names.at(-1) ?? "..") === "..")) names.push(name);
    else names.pop();
  }
  return root !== "" ? [root, ...names] : names.length > 0 ? names : ["."];
}

function nameOf(element: Value): string {
  return toText(isMap(element) ? getKey(element, "Value") ?? element : element);
}

function join(names: readonly string[]): string {
  let [path, gap] = ["", ""];
  for (const name of names) {
    if (path !== "" && name === SEPARATOR) continue;
    path += gap + name;
    // Asking `path` how it ends would copy all of it each time.
    gap = name === "" || name.endsWith(SEPARATOR) ? "" : SEPARATOR;
  }
  return path;
}

function statOf(file: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(file);
  } catch {
    // What is missing and what may not be looked at are both out of a script's reach.
    return undefined;
  }
}
