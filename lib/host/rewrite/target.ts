/** The file that a rewrite replaces, and the files that are made to stand in for it. */

import { hasCode, tryTo } from "../errors.ts";
import { resolvePath, splitPath } from "../files/paths.ts";
import { createPrivate, type Temporary } from "../files/scratch.ts";
import { type FileSystem, type OpenFile, unlessAbsent } from "../files/system.ts";
import { copyRange } from "./copy.ts";
import { findWriting } from "./writers.ts";

/** As many links as Linux follows. */
const MAX_LINKS = 40;
/** Leaves room for the rest of a temporary name within 255 bytes. */
const MAX_STEM = 50;

/** Where the links at the end of a path lead, whether or not a file is there yet. */
export function followLinks(files: FileSystem, path: string): string {
  for (let count = 0; count <= MAX_LINKS; count++) {
    if (!unlessAbsent(() => files.lstatSync(path))?.isSymlink) return path;
    const link = files.readLinkSync(path);
    path = resolvePath(splitPath(path, files.platform).folder, link, files.platform);
  }
  throw new Error("too many levels of symbolic links");
}

/** Throws unless the file may be written. A rename alone would not ask, and root is never told. */
export function checkWritable(files: FileSystem, path: string, info: Deno.FileInfo): void {
  if (info.mode !== null && (info.mode & 0o222) === 0) throw new Error("it is read-only");
  files.openSync(path, { write: true }).close();
}

/** Whether a call failed because it is not allowed or possible here, not because of a fault. */
export function isRefusal(error: unknown): boolean {
  return error instanceof Deno.errors.PermissionDenied || error instanceof Deno.errors.NotCapable ||
    error instanceof Deno.errors.Busy ||
    hasCode(error, "EBUSY", "EXDEV", "EROFS", "EINVAL", "ENOTSUP", "EOPNOTSUPP");
}

/** Makes a hidden file in the folder of `path`. */
export function createBeside(files: FileSystem, path: string, mode?: number): Temporary {
  const { folder, name } = splitPath(path, files.platform);
  return createPrivate(files, `${folder}.${[...name].slice(0, MAX_STEM).join("")}.whelk-`, {
    mode,
  });
}

/** A path to an open file that someone who can write its folder cannot turn into a link. */
export function pinnedPath(files: FileSystem, { path, file }: Temporary): string {
  return (files.platform === "linux" ? findWriting("self", file.statSync()) : undefined) ?? path;
}

/** Gives a temporary file the owner and mode of another. Says whether that was allowed. */
export function adoptAccess(files: FileSystem, temporary: Temporary, like: Deno.FileInfo): boolean {
  if (files.platform === "windows") return true;
  const { uid, gid, mode } = temporary.file.statSync();
  const path = pinnedPath(files, temporary);
  try {
    // The owner comes first, because changing it clears the set-user-ID bit.
    if (uid !== like.uid || gid !== like.gid) files.chownSync(path, like.uid, like.gid);
    if (mode !== like.mode) files.chmodSync(path, like.mode! & 0o7777);
    return true;
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}

/** Saves the whole of an open file at `path`, or leaves what is there. */
export function saveCopy(files: FileSystem, from: OpenFile, path: string): void {
  const copy = createBeside(files, path);
  try {
    copyRange(from, copy.file, 0, Infinity);
    adoptAccess(files, copy, from.statSync());
    copy.file.syncSync();
    copy.file.close();
    files.renameSync(copy.path, path);
  } catch (error) {
    tryTo(() => copy.file.close());
    tryTo(() => files.removeSync(copy.path));
    throw error;
  }
}
