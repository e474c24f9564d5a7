/** Whether an earlier stage of a pipeline names a file, and so may still be reading it. */

import { expandGlob, globMatcher, hasWildcard } from "../../host/files/glob.ts";
import { resolvePath, splitPath } from "../../host/files/paths.ts";
import { isGranted } from "../../host/permissions.ts";
import { leadsTo } from "../../host/rewrite/identity.ts";
import type { Call } from "../../runtime/call.ts";

/** No system has longer paths. */
const LONGEST_PATH = 32_767;

/** What stands between the words of a script, as in `sh -c 'sort < f'`. */
const BREAKS = String.raw`\s\x60=,:;<>|&(){}"'`;
const BETWEEN_WORDS = new RegExp(`[${BREAKS}]+`);
const QUOTED = /\\(.)|"([^"]*)"|'([^']*)'/gs;
/** A word that quotes or backslashes may hold together. */
const WHOLE_WORD = new RegExp(`(?:${QUOTED.source}|[^${BREAKS}])+`, "gs");
/** A script with a variable, a tilde or a `cd` may mean a folder that it does not spell out. */
const HIDES_FOLDER = /[$~]|\bcd\s/;

/** A wrong yes only makes a write wait, and a wrong no loses the file, so doubt says yes. */
export async function isNamedUpstream(
  call: Call,
  path: string,
  info: Deno.FileInfo,
): Promise<boolean> {
  const { files } = call.shell;
  const mentions = await call.upstream?.mentions();
  if (mentions === undefined) return true;
  const isTarget = leadsTo(files, path, info);
  const { name } = splitPath(path, files.platform);
  // As in `whelk -c 'sort |> f' < f`. Deno would ask before looking into /dev.
  if (isGranted({ name: "read" }) && isTarget("/dev/stdin")) return true;
  return mentions.some(({ word, cwd }) => {
    if (word.length > LONGEST_PATH) return false;
    const inner = wordsIn(word).filter((piece) => piece.endsWith(name));
    if (HIDES_FOLDER.test(word) && inner.some((piece) => splitPath(piece).name === name)) {
      return true;
    }
    return [...new Set([...valuesOf(word), ...inner, ...matchesOf(word, name, cwd)])]
      .some((found) => isTarget(resolvePath(cwd, found, files.platform)));
  });
}

/** A parameter itself, and what follows its flag, as in `--input=f`, `if=f`, `-if` and `@f`. */
function valuesOf(word: string): string[] {
  return [word, word.slice(word.indexOf("=") + 1), word.replace(/^(-\w|@|file:\/\/)/, "")];
}

/** The words of a parameter, should it be a script. Quotes may hold one word, or another script. */
function wordsIn(script: string): string[] {
  const whole = script.match(WHOLE_WORD) ?? [];
  return [...script.split(BETWEEN_WORDS), ...whole.map((word) => word.replace(QUOTED, "$1$2$3"))];
}

/** As in `g *.log -> foreach f { open $f }`, which may come to the file after its first byte. */
function matchesOf(pattern: string, name: string, cwd: string): string[] {
  try {
    if (!hasWildcard(pattern) || !globMatcher(splitPath(pattern).name)(name)) return [];
    return expandGlob(pattern, cwd).filter((match) => match.endsWith(name));
  } catch {
    return [];
  }
}
