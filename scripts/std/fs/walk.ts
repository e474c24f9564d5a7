import { basename, join } from "node:path";

export interface WalkEntry extends Deno.DirEntry {
  readonly path: string;
}

export interface WalkOptions {
  readonly includeDirs?: boolean;
  readonly exts?: readonly string[];
}

/** Stands in for `walk` of @std/fs: a folder and all that is under it, following no links. */
export async function* walk(
  root: string,
  options: WalkOptions = {},
): AsyncIterableIterator<WalkEntry> {
  const { includeDirs = true, exts } = options;
  const wanted = (path: string): boolean => exts?.some((ext) => path.endsWith(ext)) ?? true;
  if (includeDirs && wanted(root)) {
    yield { path: root, name: basename(root), isFile: false, isDirectory: true, isSymlink: false };
  }
  for await (const entry of Deno.readDir(root)) {
    const path = join(root, entry.name);
    if (entry.isDirectory) yield* walk(path, options);
    else if (wanted(path)) yield { ...entry, path };
  }
}
