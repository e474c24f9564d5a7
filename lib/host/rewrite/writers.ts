/** Who has a file open for writing, on Linux: a lease tells or, without FFI, /proc. */

import { denoFileSystem, statIfAny } from "../files/system.ts";
import { isAllowed } from "../permissions.ts";
import { cString } from "../posix/c_strings.ts";
import { fcntl, type Libc } from "../posix/libc.ts";
import { C } from "../posix/signatures.ts";
import { signalNumber } from "../signals.ts";
import { isSameFile } from "./identity.ts";

/** Tells whether any process has a file open for writing, even once the file has lost its name. */
export interface WriterWatch {
  found(): boolean;
  close(): void;
}

/** The kernel grants a read lease only while nobody has the file open for writing. */
function watchByLease(libc: Libc, path: string): WriterWatch {
  const fd = libc.open(cString(path), C.O_RDONLY | C.O_NONBLOCK | C.O_CLOEXEC, 0);
  return {
    found(): boolean {
      // A writer that comes during the lease raises a signal, and the usual one would kill us.
      fcntl(libc, fd, C.F_SETSIG, signalNumber("SIGURG"));
      if (fcntl(libc, fd, C.F_SETLEASE, C.F_RDLCK) !== 0) return true;
      fcntl(libc, fd, C.F_SETLEASE, C.F_UNLCK);
      return false;
    },
    close: () => void libc.close(fd),
  };
}

/** Watches `path`. `control` is a file beside it that is known to have no writer. */
export function watchWriters(
  libc: Libc | undefined,
  path: string,
  info: Deno.FileInfo,
  control: string,
): WriterWatch {
  if (libc !== undefined) {
    const trial = watchByLease(libc, control);
    const leasesWork = !trial.found();
    trial.close();
    if (leasesWork) return watchByLease(libc, path);
  }
  return {
    found: () =>
      namesInProc("/proc").some((pid) => /^\d+$/.test(pid) && findWriting(pid, info) !== undefined),
    close(): void {},
  };
}

/** The entry in /proc of a descriptor through which process `pid` can write the file. */
export function findWriting(pid: string, info: Deno.FileInfo): string | undefined {
  const folder = `/proc/${pid}/fd`;
  return namesInProc(folder).map((fd) => `${folder}/${fd}`).find((link) => {
    try {
      // The link's own mode says how the file was opened.
      if ((Deno.lstatSync(link).mode! & 0o200) === 0) return false;
    } catch {
      return false;
    }
    const other = statIfAny(denoFileSystem, link);
    return other !== undefined && isSameFile(info, other);
  });
}

/** Nothing, for a process that has ended or is another user's, or where Deno forbids /proc. */
function namesInProc(path: string): string[] {
  if (!isAllowed({ name: "read" })) return [];
  try {
    return Array.from(Deno.readDirSync(path), (entry) => entry.name);
  } catch {
    return [];
  }
}
