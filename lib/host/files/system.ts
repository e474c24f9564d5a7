/** The file system, behind an interface so that a test can fail each system call in turn. */

import type { Platform } from "./paths.ts";

/** An open file. */
export type OpenFile = Pick<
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
>;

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
  open: (path, options) => Deno.open(path, options),
  openSync: (path, options) => Deno.openSync(path, options),
  statSync: (path) => Deno.statSync(path),
  lstatSync: (path) => Deno.lstatSync(path),
  realPathSync: (path) => Deno.realPathSync(path),
  readLinkSync: (path) => Deno.readLinkSync(path),
  chmodSync: (path, mode) => Deno.chmodSync(path, mode),
  chownSync: (path, uid, gid) => Deno.chownSync(path, uid, gid),
  renameSync: (from, to) => Deno.renameSync(from, to),
  removeSync: (path) => Deno.removeSync(path),
};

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
