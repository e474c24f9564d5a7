import { denoFileSystem, type FileSystem, type OpenFile } from "../../lib/host/files/system.ts";

/** An error as Deno throws it for a failed system call. */
export function systemError(code: string, message: string): Error {
  return Object.assign(new Error(`${message} (os error 0): call`), { code });
}

/** The real file system, with `before` called ahead of each system call. It may throw. */
export function watchedFiles(
  before: (call: string, ...args: unknown[]) => void,
  base: FileSystem = denoFileSystem,
): FileSystem & { readonly openFiles: Set<OpenFile> } {
  const openFiles = new Set<OpenFile>();
  const watch = <T extends object>(target: T): T =>
    new Proxy(target, {
      get(_, key) {
        if (key === "openFiles") return openFiles;
        const member = Reflect.get(target, key);
        if (typeof member !== "function") return member;
        const call = String(key).replace(/Sync$/, "");
        const invoke = (...args: unknown[]) => {
          if (call === "close") {
            // As with close(2), the descriptor is gone even when an error is reported.
            member.call(target);
            openFiles.delete(target as OpenFile);
            return before(call);
          }
          before(call, ...args);
          const result = member.apply(target, args);
          if (key !== "openSync") return result;
          openFiles.add(result);
          return watch(result);
        };
        const isAsync = ["read", "write", "sync", "open"].includes(String(key));
        return isAsync ? (...args: unknown[]) => Promise.try(invoke, ...args) : invoke;
      },
    });
  return watch(base) as FileSystem & { openFiles: Set<OpenFile> };
}
