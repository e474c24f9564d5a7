/** Private temporary files. */

import { ShellError } from "../../diagnostics/error.ts";
import type { ScratchFile } from "../../streams/byte_queue.ts";
import type { Environment } from "../environment.ts";
import { reasonOf, tryTo } from "../errors.ts";
import { isAllowed } from "../permissions.ts";
import { resolvePath } from "./paths.ts";
import { denoFileSystem, type FileSystem, type OpenFile, readAt, writeAt } from "./system.ts";

/** What decides where temporary files go. */
export interface Place {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** The place that a shell is in now. */
export function placeOf({ cwd, env }: { cwd: string; env: Environment }): Place {
  return { cwd, env: env.toRecord() };
}

/** A new file that only its owner can read. */
export interface Temporary {
  readonly path: string;
  readonly file: OpenFile;
}

/** Only the owner may read and write. */
export const PRIVATE_MODE = 0o600;

/** `prefix`, twelve random hexadecimal digits, and `suffix`. */
export function randomName(prefix: string, suffix: string): string {
  return prefix + crypto.randomUUID().slice(-12) + suffix;
}

/** Makes a private file with a {@link randomName}. */
export function createPrivate(
  files: FileSystem,
  prefix: string,
  { suffix = "", mode = PRIVATE_MODE }: { suffix?: string; mode?: number },
): Temporary {
  const path = randomName(prefix, suffix);
  const file = files.openSync(path, { read: true, write: true, createNew: true, mode });
  return { path, file };
}

/** Makes a private file in the system's temporary folder or, failing that, in the working one. */
export function createTemporary(
  { cwd, env }: Place,
  files: FileSystem = denoFileSystem,
  suffix: string = "",
): Temporary {
  const system = files.platform === "windows" ? [env.TEMP, env.TMP] : [env.TMPDIR, "/tmp"];
  let failure: unknown;
  for (const folder of [...system, cwd]) {
    if (!folder) continue;
    const path = resolvePath(cwd, folder, files.platform);
    // Asking first keeps Deno from prompting for a folder that is not needed.
    if (folder !== cwd && !mayReadAndWrite(path)) continue;
    try {
      return createPrivate(files, resolvePath(path, "whelk-", files.platform), { suffix });
    } catch (error) {
      failure ??= error;
    }
  }
  throw scratchError(failure);
}

function mayReadAndWrite(path: string): boolean {
  return isAllowed({ name: "read", path }) && isAllowed({ name: "write", path });
}

/** Opens room on disk for a spool. It has no name, where the system allows, so it cannot be left. */
export function openScratch(place: Place, files: FileSystem = denoFileSystem): ScratchFile {
  const { path, file } = createTemporary(place, files);
  const unlinked = tryTo(() => files.removeSync(path));
  return {
    write: (bytes, position) => explained(() => writeAt(file, bytes, position)),
    read: (position, length) => explained(() => readAt(file, new Uint8Array(length), position)),
    close(): void {
      tryTo(() => file.close());
      if (!unlinked) tryTo(() => files.removeSync(path));
    },
  };
}

function explained<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw scratchError(error);
  }
}

function scratchError(cause: unknown): ShellError {
  return new ShellError(`cannot hold data in a temporary file: ${reasonOf(cause)}`, {
    hint: "set `TMPDIR` to a folder that has room",
    cause,
  });
}
