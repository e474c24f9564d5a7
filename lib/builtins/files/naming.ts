/** Whether an earlier stage of a pipeline names a file, and so may still be reading it. */

import { tryTo } from "../../host/errors.ts";
import { expandGlob, globMatcher, hasWildcard } from "../../host/files/glob.ts";
import { resolvePath, splitPath } from "../../host/files/paths.ts";
import { leadsTo } from "../../host/rewrite/identity.ts";
import type { Call } from "../../runtime/call.ts";

/** No system has longer paths. */
const MAX_PATH_LENGTH = 32_767;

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
  return mentions.some(({ word, cwd }) =>
    pathsIn(word, name, cwd).some((found) => isTarget(resolvePath(cwd, found, files.platform)))
  );
}

/** The paths that a parameter may stand for, given the last part of the one that matters. */
function pathsIn(word: string, name: string, cwd: string): string[] {
  if (word.length > MAX_PATH_LENGTH) return [];
  // As in `--input=f`, `if=f`, `-if` and `@f`.
  const paths = [word, word.slice(word.indexOf("=") + 1), word.replace(/^(-\w|@|file:\/\/)/, "")];
  // As in `sh -c 'sort < f'`.
  if (word.includes(name)) {
    paths.push(...word.split(/[\s"'`=,:;<>|&(){}]+/).filter((piece) => piece.endsWith(name)));
  }
  // As in `g *.log -> foreach f { open $f }`, which may come to the file after its first byte.
  if (hasWildcard(word) && mayMatch(splitPath(word).name, name)) {
    tryTo(() => paths.push(...expandGlob(word, cwd).filter((match) => match.endsWith(name))));
  }
  return [...new Set(paths)];
}

function mayMatch(pattern: string, name: string): boolean {
  try {
    return globMatcher(pattern)(name);
  } catch {
    return false;
  }
}
