import { isGranted } from "../permissions.ts";
import type { ProcessBackend } from "./process.ts";

/**
 * The posix back end where it works, unless the portable one is chosen. Deno cannot check what is
 * started through FFI, so a limit on the programs that may run rules that out too.
 */
export async function loadBackend(choice?: ProcessBackend["name"]): Promise<ProcessBackend> {
  const mayUseLibc = Deno.build.os !== "windows" && isGranted({ name: "ffi" }) &&
    isGranted({ name: "run" });
  if (choice !== "portable" && mayUseLibc) {
    const backend = (await import("../posix/backend.ts")).openPosixBackend();
    if (backend !== undefined) return backend;
  }
  return (await import("../portable/backend.ts")).portableBackend;
}
