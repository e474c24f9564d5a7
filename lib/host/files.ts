/** The file system, behind an interface so that a test can fail each system call in turn. */

import { type ErrorDetails, ShellError } from "../diagnostics/error.ts";

/** An operating system, as Deno names it. */
export type Platform = typeof Deno.build.os;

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

/**
 * Makes a path absolute. `..` is left for the system to follow, because `link/..` is the parent of
 * where the link leads. The empty path stays empty, and so names nothing.
 */
export function resolvePath(cwd: string, path: string, platform: Platform = Deno.build.os): string {
  if (path === "") return "";
  if (platform === "windows") return resolveWindowsPath(cwd, path);
  if (path.startsWith("/")) return path;
  const relative = path.replace(/^(\.(\/+|$))+/, "");
  return relative === "" ? cwd : cwd.endsWith("/") ? cwd + relative : `${cwd}/${relative}`;
}

function resolveWindowsPath(cwd: string, path: string): string {
  if (/^([a-z]:[\\/]|[\\/]{2})/i.test(path)) return path;
  const root = /^([a-z]:|[\\/]{2}[^\\/]+[\\/][^\\/]+)/i.exec(cwd)?.[0] ?? "";
  if (/^[\\/]/.test(path)) return root + path;
  const drive = /^[a-z]:/i.exec(path)?.[0] ?? "";
  const relative = path.slice(drive.length).replace(/^(\.([\\/]+|$))+/, "");
  const base = drive === "" || drive.toLowerCase() === root.toLowerCase() ? cwd : `${drive}\\`;
  return relative === "" ? base : /[\\/]$/.test(base) ? base + relative : `${base}\\${relative}`;
}

/** A `file:` URL as a path, and any other as it is written. */
export function pathOrAddress(url: URL, platform: Platform = Deno.build.os): string {
  if (url.protocol !== "file:") return url.href;
  const path = decodeURIComponent(url.pathname.replace(/%(?![\da-f]{2})/gi, "%25"));
  if (platform !== "windows") return path;
  return (url.host === "" ? path.slice(1) : `//${url.host}${path}`).replaceAll("/", "\\");
}

/** Cuts a path after its last separator, so that `folder + name` is the path again. */
export function splitPath(
  path: string,
  platform: Platform = Deno.build.os,
): { folder: string; name: string } {
  const backslash = platform === "windows" ? path.lastIndexOf("\\") : -1;
  const cut = Math.max(path.lastIndexOf("/"), backslash) + 1;
  return { folder: path.slice(0, cut), name: path.slice(cut) };
}

/** Why a system call failed, in the system's words: "no space left on device". */
export function reasonOf(error: unknown): string {
  if (error instanceof Deno.errors.NotCapable) {
    return `whelk was started without the ${/--allow-\w+/.exec(error.message)?.[0] ?? "needed"} ` +
      "permission for it";
  }
  const message = error instanceof Error ? error.message : String(error);
  const reason = message.replace(/ \(os error \d+\).*$/s, "");
  return reason.charAt(0).toLowerCase() + reason.slice(1);
}

/** Tells the user that `name` cannot be read or written, and why. */
export function fileError(
  verb: string,
  name: string,
  cause: unknown,
  details: ErrorDetails = {},
): ShellError {
  return new ShellError(`cannot ${verb} \`${name}\`: ${reasonOf(cause)}`, { ...details, cause });
}

/** Whether an error is one of the system's, by names such as `ENOENT`. */
export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && "code" in error && codes.includes(String(error.code));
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

/** Runs a step of cleaning up, whose failure would only hide what matters. Says if it worked. */
export function tryTo(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
