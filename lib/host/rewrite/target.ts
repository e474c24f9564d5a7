/** The file that a rewrite replaces, and making another just like it. */

import { hasCode } from "../errors.ts";
import { resolvePath, splitPath } from "../files/paths.ts";
import { type FileSystem, flushSync, type OpenFile, unlessAbsent } from "../files/system.ts";
import { type Libc, loadLibc } from "../posix/libc.ts";
import { copyAttributes } from "./attributes.ts";
import { copyRange } from "./copy.ts";
import { StandIn } from "./stand_in.ts";

/** As many links as Linux follows. */
const MAX_LINKS = 40;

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
    hasCode(error, "EBUSY", "EXDEV", "EROFS", "EINVAL", "ENOTSUP");
}

/** The C library, if it may be used and `files` is this system's. */
export function libcFor(files: FileSystem): Libc | undefined {
  return files.platform === Deno.build.os ? loadLibc() : undefined;
}

/**
 * Gives a stand-in the owner and mode in `like`, and the attributes of the file at `path`. Says
 * whether that was allowed. If it was not, no one gains access that they should not have.
 */
export function makeLike(
  files: FileSystem,
  standIn: StandIn,
  path: string,
  like: Deno.FileInfo,
): boolean {
  if (files.platform === "windows") return true;
  const { uid, gid, mode } = standIn.file.statSync();
  const pinned = standIn.pinnedPath();
  const libc = libcFor(files);
  try {
    if (uid !== like.uid || gid !== like.gid) files.chownSync(pinned, like.uid, like.gid);
    if (libc !== undefined && !copyAttributes(libc, path, pinned)) return false;
    // The mode comes last: a new owner clears its set-user-ID bit, and without the access list its
    // group bits would give the group all that any entry of the list allows.
    if (mode !== like.mode) files.chmodSync(pinned, like.mode! & 0o7777);
    return true;
  } catch (error) {
    if (isRefusal(error)) return false;
    throw error;
  }
}

/** Saves the whole of a file that was opened as `path` at `copyPath`, or leaves what is there. */
export function saveCopy(files: FileSystem, file: OpenFile, path: string, copyPath: string): void {
  const copy = StandIn.beside(files, copyPath);
  try {
    copyRange(file, copy.file, 0, Infinity);
    makeLike(files, copy, path, file.statSync());
    flushSync(copy.file);
    copy.close();
    files.renameSync(copy.path, copyPath);
  } catch (error) {
    copy.discard();
    throw error;
  }
}
