/** The C library of Linux (glibc 2.29 or musl 1.1.24, and later) and macOS (10.15 and later), through FFI. */

import { isGranted } from "../permissions.ts";
import { C, IS_DARWIN, SIGNATURES } from "./signatures.ts";

type Signatures = typeof SIGNATURES;
type Name = keyof Signatures;
type Bound<F extends Deno.ForeignFunction> = Deno.FromForeignFunction<F>;

/** The library's functions, and what is needed to use them. */
export type Libc = { readonly [N in Name]: Bound<Signatures[N]> } & {
  /** Whether this version of the library has a function. */
  has(name: Name): boolean;
  /** Why the last call failed. Ask at once. */
  errno(): number;
  /** `poll` on another thread. */
  pollAsync(fds: BufferSource, count: bigint, timeout: number): Promise<number>;
  /** `write` on another thread, where `errno` cannot be seen. */
  writeAsync(fd: number, bytes: BufferSource, count: bigint): Promise<number>;
};

let loaded: Libc | undefined;

/** The C library, if this system has one that fits and FFI is allowed. */
export function loadLibc(): Libc | undefined {
  if (!(IS_DARWIN || Deno.build.os === "linux") || !isGranted({ name: "ffi" })) return undefined;
  try {
    return loaded ??= bind(findAddresses());
  } catch {
    return undefined;
  }
}

/** The library stays in memory whatever is done, so closing it leaves the host nothing open. */
function findAddresses(): Record<string, Deno.PointerValue> {
  const symbols = Object.keys(SIGNATURES).map((
    name,
  ) => [name, { type: "pointer", optional: true }]);
  const library = Deno.dlopen(IS_DARWIN ? "/usr/lib/libSystem.B.dylib" : "libc.so.6", {
    ...Object.fromEntries(symbols) as Record<string, { type: "pointer" }>,
    errno: { name: IS_DARWIN ? "__error" : "__errno_location", type: "pointer" },
  });
  const addresses = { ...library.symbols };
  library.close();
  return addresses;
}

function bind(addresses: Record<string, Deno.PointerValue>): Libc {
  function bound<const F extends Deno.ForeignFunction>(name: string, signature: F): Bound<F> {
    const target = new Deno.UnsafeFnPointer(addresses[name] as Deno.PointerObject<F>, signature);
    return target.call.bind(target) as Bound<F>;
  }
  const functions = Object.entries(SIGNATURES).map(([name, type]) => [name, bound(name, type)]);
  const errnoAddress = bound("errno", { parameters: [], result: "pointer" })()!;
  const errno = new Int32Array(Deno.UnsafePointerView.getArrayBuffer(errnoAddress, 4));
  return {
    ...Object.fromEntries(functions),
    has: (name: Name) => Boolean(addresses[name]),
    errno: () => errno[0],
    pollAsync: holding(bound("poll", { ...SIGNATURES.poll, nonblocking: true })),
    writeAsync: holding(bound("write", { ...SIGNATURES.write, nonblocking: true })),
  };
}

const argumentsInUse = new Set<unknown>();

/** A buffer that only the other thread still uses could be freed under it, as on Deno 2.6. */
function holding<A extends unknown[]>(
  call: (...args: A) => Promise<number>,
): (...args: A) => Promise<number> {
  return (...args) => {
    argumentsInUse.add(args);
    return call(...args).finally(() => argumentsInUse.delete(args));
  };
}

/** Calls `fcntl`, whose last parameter is given twice: see its signature. */
export function fcntl(libc: Libc, fd: number, command: number, value: number): number {
  return libc.fcntl(fd, command, value, 0, 0, 0, 0, 0, BigInt(value));
}

/** An error like Deno's own for a system call. */
export function systemError(libc: Libc, errno: number): Error {
  const message = Deno.UnsafePointerView.getCString(libc.strerror(errno)!);
  const code = (["ENOENT", "EPIPE"] as const).find((name) => C[name] === errno);
  return Object.assign(new Error(message), { code });
}
