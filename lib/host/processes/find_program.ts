/** Finding programs on the PATH. */

import { ShellError } from "../../diagnostics/error.ts";
import { hasCode, reasonOf } from "../errors.ts";
import { type Platform, resolvePath } from "../files/paths.ts";
import { isAllowed, isGranted } from "../permissions.ts";

/** Where to look for programs. */
export interface ProgramSearch {
  readonly cwd: string;
  readonly env: ReadonlyMap<string, string>;
  readonly platform?: Platform;
}

const DEFAULT_PATH = "/usr/local/bin:/usr/bin:/bin";
const DEFAULT_PATHEXT = ".COM;.EXE;.BAT;.CMD";

/**
 * The absolute path of a program, or nothing if there is none. A name with a separator is a path:
 * if something is there that cannot run, the error says why.
 */
export function findProgram(name: string, search: ProgramSearch): string | undefined {
  const { cwd, platform = Deno.build.os } = search;
  if (name === "" || name.includes("\0")) return undefined;
  const isPath = (platform === "windows" ? /[\\/:]/ : /\//).test(name);
  const names = spellingsOf(name, search);
  const paths = (isPath ? [cwd] : pathFolders(search))
    .flatMap((folder) => names.map((file) => resolvePath(folder, file, platform)));
  const found = paths.find((path) => obstacleTo(path, platform) === undefined);
  if (found !== undefined) return found;
  if (isPath) refuseIfPresent(name, resolvePath(cwd, name, platform), platform);
  // Where the PATH may not be read, Deno searches it, and names any permission that is missing.
  return paths.every(isVisible) ? undefined : isPath ? paths[0] : name;
}

/** The names of the programs on the PATH as they are found, for a caller that must not be held up. */
export function* eachProgram(search: ProgramSearch): Generator<string> {
  const { platform = Deno.build.os } = search;
  const names = new Set<string>();
  for (const folder of new Set(pathFolders(search))) {
    for (const name of namesIn(folder)) {
      if (names.has(name) || (platform === "windows" && !hasExtension(name, search))) continue;
      if (obstacleTo(resolvePath(folder, name, platform), platform) !== undefined) continue;
      names.add(name);
      yield name;
    }
  }
}

/** The names in the PATH's folders, unchecked: good enough for a suggestion, and far quicker. */
export function namesOnPath(search: ProgramSearch): string[] {
  return [...new Set(pathFolders(search))].flatMap(namesIn);
}

/** Empty entries are skipped: a stray separator must not make the current folder's files run. */
function pathFolders({ cwd, env, platform = Deno.build.os }: ProgramSearch): string[] {
  const entries = platform === "windows"
    ? (env.get("PATH") ?? "").replaceAll('"', "").split(";")
    : (env.get("PATH") ?? DEFAULT_PATH).split(":");
  return entries.filter((entry) => entry !== "").map((entry) => resolvePath(cwd, entry, platform));
}

function spellingsOf(name: string, search: ProgramSearch): string[] {
  if ((search.platform ?? Deno.build.os) !== "windows" || hasExtension(name, search)) return [name];
  return extensions(search).map((extension) => name + extension);
}

function extensions({ env }: ProgramSearch): string[] {
  return (env.get("PATHEXT") || DEFAULT_PATHEXT).toLowerCase().split(";").filter(Boolean);
}

function hasExtension(name: string, search: ProgramSearch): boolean {
  return extensions(search).some((extension) => name.toLowerCase().endsWith(extension));
}

const ABSENT = "there is no such file";
const NOT_EXECUTABLE = "it is not executable";

/** Why a path cannot be run, if it cannot. */
function obstacleTo(path: string, platform: Platform): string | undefined {
  if (!isVisible(path)) {
    return isGranted({ name: "run", command: path }) && !isAllowed({ name: "run" })
      ? undefined
      : ABSENT;
  }
  try {
    const { isDirectory, isFile, mode } = Deno.statSync(path);
    if (isDirectory) return "it is a folder";
    const mayExecute = platform === "windows" || ((mode ?? 0) & 0o111) !== 0;
    return isFile && mayExecute ? undefined : NOT_EXECUTABLE;
  } catch (error) {
    return hasCode(error, "ENOENT", "ENOTDIR") ? ABSENT : reasonOf(error);
  }
}

function refuseIfPresent(name: string, path: string, platform: Platform): void {
  const obstacle = obstacleTo(path, platform) ?? NOT_EXECUTABLE;
  if (obstacle === ABSENT) return;
  const needsMode = obstacle === NOT_EXECUTABLE && platform !== "windows";
  throw new ShellError(`cannot run \`${name}\`: ${obstacle}`, {
    hint: needsMode ? `\`chmod +x ${name}\` makes it so` : undefined,
  });
}

function isVisible(path: string): boolean {
  return isAllowed({ name: "read", path });
}

function namesIn(folder: string): string[] {
  try {
    return isVisible(folder) ? Array.from(Deno.readDirSync(folder), ({ name }) => name) : [];
  } catch {
    return [];
  }
}
