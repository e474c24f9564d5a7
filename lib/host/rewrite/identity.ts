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
  const realPath = realPathIfAny(files, path);
  return (other) => {
    // The file may have been removed since `info` was taken.
    if (other === path) return true;
    const otherInfo = statIfAny(files, other);
    if (otherInfo === undefined) return false;
    // Some file systems on Windows give every file the same number, or none.
    if (Boolean(info.ino) && isSameFile(info, otherInfo)) return true;
    // The numbers also differ if another writer has replaced the file since `info` was taken.
    return realPath !== undefined && realPathIfAny(files, other) === realPath;
  };
}

function realPathIfAny(files: FileSystem, path: string): string | undefined {
  try {
    return files.realPathSync(path);
  } catch {
    return undefined;
  }
}
