/** The calls that Deno lacks, on Linux. */

import { isGranted } from "../permissions.ts";

const SYMBOLS = {
  open: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" },
  listxattr: { parameters: ["buffer", "buffer", "usize"], result: "isize" },
  getxattr: { parameters: ["buffer", "buffer", "buffer", "usize"], result: "isize" },
  setxattr: { parameters: ["buffer", "buffer", "buffer", "usize", "i32"], result: "i32" },
  removexattr: { parameters: ["buffer", "buffer"], result: "i32" },
} as const;

/** The part of the C library that a rewrite uses. Close it after use. */
export type Libc = Deno.DynamicLibrary<typeof SYMBOLS>;

/** Opens the C library, where that is possible and allowed. */
export function openLibc(): Libc | undefined {
  if (!isGranted({ name: "ffi" })) return undefined;
  try {
    return Deno.dlopen("libc.so.6", SYMBOLS);
  } catch {
    return undefined;
  }
}
