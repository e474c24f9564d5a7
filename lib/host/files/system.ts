/** The file system, behind an interface so that a test can fail each system call in turn. */

import { attempt } from "../../data/awaitable.ts";
import { hasCode } from "../errors.ts";
import type { Platform } from "./paths.ts";

/** An open file. */
export type OpenFile =
  & Pick<
    Deno.FsFile,
    | "read"
    | "readSync"
    | "write"
    | "writeSync"
    | "seekSync"
    | "statSync"
    | "truncateSync"
    | "sync"
    | "syncSync"
    | "close"
  >
  & {
    /** Deno 2.6 lacks it. */
    tryLockSync?(exclusive: boolean): boolean;
  };

/** Every system call that writing a file makes. Paths are absolute. */
export interface FileSystem {
  readonly platform: Platform;
  /** For what may block when opened: a FIFO or a device. */
  open(path: string, options: Deno.OpenOptions): Promise<OpenFile>;
  openSync(path: string, options: Deno.OpenOptions): OpenFile;
  statSync(path: string): Deno.FileInfo;
  lstatSync(path: string): Deno.FileInfo;
  realPathSync(path: string): string;
  readLinkSync(path: string): string;
  chmodSync(path: string, mode: number): void;
  chownSync(path: string, uid: number | null, gid: number | null): void;
  renameSync(from: string, to: string): void;
  removeSync(path: string): void;
}

/** The real file system. */
export const denoFileSystem: FileSystem = {
  platform: Deno.build.os,
  open: async (path, options) => await Deno.open(exact(path), options),
  openSync: (path, options) => Deno.openSync(exact(path), options),
  statSync: (path) => Deno.statSync(exact(path)),
  lstatSync: (path) => Deno.lstatSync(exact(path)),
  realPathSync: (path) => Deno.realPathSync(exact(path)),
  readLinkSync: (path) => Deno.readLinkSync(exact(path)),
  chmodSync: (path, mode) => Deno.chmodSync(exact(path), mode),
  chownSync: (path, uid, gid) => Deno.chownSync(exact(path), uid, gid),
  renameSync: (from, to) => Deno.renameSync(exact(from), exact(to)),
  removeSync: (path) => Deno.removeSync(exact(path)),
};

/** Deno would put U+FFFD for each byte that is not UTF-8, and so use some other file. */
function exact(path: string): string {
  if (path.isWellFormed()) return path;
  throw new Error("its name is not UTF-8, so only a program can use it");
}

/** What is at a path, or nothing if that cannot be told. */
export function statIfAny(files: FileSystem, path: string): Deno.FileInfo | undefined {
  try {
    return files.statSync(path);
  } catch {
    return undefined;
  }
}

/** Gives nothing where a file is absent, but lets any other failure through. */
export function unlessAbsent<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

/** Gives what `use` makes of a file, which is open for just that long. */
export function withFile<T>(
  files: FileSystem,
  path: string,
  options: Deno.OpenOptions,
  use: (file: OpenFile) => T,
): T {
  const file = files.openSync(path, options);
  try {
    return use(file);
  } finally {
    file.close();
  }
}

/** Waits until a file is on the disk, if its file system has a way to. */
export function flush(file: OpenFile): Promise<void> {
  return file.sync().catch(ignoreUnsupported);
}

/** {@link flush} on this thread. */
export function flushSync(file: OpenFile): void {
  attempt(() => file.syncSync(), ignoreUnsupported);
}

/** On macOS Deno asks for `F_FULLFSYNC`, which reaches the drive, and which SMB and FUSE refuse. */
function ignoreUnsupported(error: unknown): void {
  if (!hasCode(error, "ENOTSUP", "EINVAL")) throw error;
}

/** Fills `bytes` from a place in a file, and gives the part that the file was long enough for. */
export function readAt(file: OpenFile, bytes: Uint8Array, position: number): Uint8Array {
  file.seekSync(position, Deno.SeekMode.Start);
  let filled = 0;
  while (filled < bytes.length) {
    const count = file.readSync(bytes.subarray(filled));
    if (count === null) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}

/** Writes all of `bytes` at a place in a file. */
export function writeAt(file: OpenFile, bytes: Uint8Array, position: number): void {
  file.seekSync(position, Deno.SeekMode.Start);
  writeAllSync(file, bytes);
}

/** Writes all of `bytes`, however few the system takes at a time. */
export function writeAllSync(file: Pick<OpenFile, "writeSync">, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += file.writeSync(bytes.subarray(at));
}

/** {@link writeAllSync} on another thread. */
export async function writeAll(file: Pick<OpenFile, "write">, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length;) at += await file.write(bytes.subarray(at));
}
