/** Files with no name, which Linux frees however the process ends, until they are given one. */

import { isGranted } from "../permissions.ts";
import type { Temporary } from "../files/scratch.ts";
import type { FileSystem, OpenFile } from "../files/system.ts";
import { cString } from "../posix/c_strings.ts";
import { loadLibc, systemError } from "../posix/libc.ts";
import { OpenDescriptor } from "../posix/pipe.ts";
import { C } from "../posix/signatures.ts";

const WRITABLE_BY_OTHERS = 0o002;

/** An open file that `path`, in /proc, leads to until `release` is called. */
export interface Nameless extends Temporary {
  link(path: string): void;
  /** Safe to repeat. It leaves `file` open. */
  release(): void;
}

/** Nothing, where the system, the file system or Deno's permissions do not allow it. */
export function createNameless(
  files: FileSystem,
  folder: string,
  mode: number,
): Nameless | undefined {
  const isPossible = files.platform === "linux" && isGranted({ name: "read" }) &&
    isGranted({ name: "write" });
  const libc = isPossible ? loadLibc() : undefined;
  const fd = libc?.open(cString(folder), C.O_TMPFILE | C.O_RDWR | C.O_CLOEXEC, mode) ?? -1;
  if (libc === undefined || fd < 0) return undefined;
  const descriptor = new OpenDescriptor(libc, fd);
  const path = `/proc/self/fd/${fd}`;
  const file = reopen(files, path);
  if (file === undefined) return void descriptor.close();
  return {
    path,
    file,
    link(name): void {
      const [from, to] = [cString(path), cString(name)];
      if (libc.linkat(C.AT_FDCWD, from, C.AT_FDCWD, to, C.AT_SYMLINK_FOLLOW) === 0) return;
      throw systemError(libc, libc.errno());
    },
    release: () => descriptor.close(),
  };
}

/** Deno cannot take over a descriptor, but it can open the file again if /proc is there. */
function reopen(files: FileSystem, path: string): OpenFile | undefined {
  try {
    // Before 6.0, Linux forgot the umask for such a file where there are no access lists.
    if (files.statSync(path).mode! & WRITABLE_BY_OTHERS) return undefined;
    return files.openSync(path, { read: true, write: true });
  } catch {
    return undefined;
  }
}
