import { type FileSystem, statIfAny } from "../files/system.ts";

/** Whether two descriptions are of one file. */
export function isSameFile(a: Deno.FileInfo, b: Deno.FileInfo): boolean {
  return a.dev === b.dev && a.ino === b.ino;
}

/** Whether nothing has written to, replaced, made or removed a file between two looks at it. */
export function isUnchanged(before?: Deno.FileInfo, after?: Deno.FileInfo): boolean {
  if (before === undefined || after === undefined) return before === after;
  return isSameFile(before, after) && before.size === after.size &&
    before.mtime?.getTime() === after.mtime?.getTime();
}

/** Makes a test of whether a path leads to the file at `path`, however it is spelled. */
export function leadsTo(
  files: FileSystem,
  path: string,
  info: Deno.FileInfo,
): (other: string) => boolean {
  return (other) => {
    const otherInfo = statIfAny(files, other);
    if (otherInfo === undefined || !isSameFile(info, otherInfo)) return false;
    // Some file systems on Windows give every file the same number, or none.
    return Boolean(info.ino) || files.realPathSync(other) === files.realPathSync(path);
  };
}
