/** What the C headers say, on Linux and macOS. Only `O_TMPFILE` differs by processor. */

export const IS_DARWIN: boolean = Deno.build.os === "darwin";

/** Constants. */
export const C = {
  EPERM: 1,
  ENOENT: 2,
  EINTR: 4,
  ENXIO: 6,
  ENOEXEC: 8,
  EPIPE: 32,
  EAGAIN: IS_DARWIN ? 35 : 11,
  ENOTSUP: IS_DARWIN ? 45 : 95,
  ECHO: 0x8,
  ICANON: IS_DARWIN ? 0x100 : 0x2,
  ISIG: IS_DARWIN ? 0x80 : 0x1,
  F_DUPFD_CLOEXEC: IS_DARWIN ? 67 : 1030,
  F_SETFD: 2,
  F_GETFL: 3,
  F_SETFL: 4,
  FD_CLOEXEC: 1,
  O_RDONLY: 0,
  O_WRONLY: 1,
  O_RDWR: 2,
  O_NONBLOCK: IS_DARWIN ? 0x4 : 0x800,
  O_CLOEXEC: IS_DARWIN ? 0x1000000 : 0x80000,
  POLLIN: 1,
  POLLOUT: 4,
  POLLERR: 8,
  POLLHUP: 16,
  POSIX_SPAWN_SETPGROUP: 2,
  POSIX_SPAWN_SETSIGDEF: 4,
  POSIX_SPAWN_SETSIGMASK: 8,
  SIG_DFL: 0n,
  SIG_IGN: 1n,
  TCSADRAIN: 1,
  WNOHANG: 1,
  WUNTRACED: 2,

  // Linux only.
  AT_FDCWD: -100,
  AT_SYMLINK_FOLLOW: 0x400,
  F_RDLCK: 0,
  F_UNLCK: 2,
  F_SETSIG: 10,
  F_SETLEASE: 1024,
  F_SETPIPE_SZ: 1031,
  O_TMPFILE: Deno.build.arch === "aarch64" ? 0x404000 : 0x410000,

  // macOS only.
  ACL_TYPE_EXTENDED: 0x100,
} as const;

/** Where `c_lflag` is in a `struct termios`, after three fields of its own size. */
export const LOCAL_FLAGS_OFFSET: number = IS_DARWIN ? 24 : 12;

/** Zeroed room for an opaque struct. The largest is glibc's `posix_spawnattr_t`, of 336 bytes. */
export function newStruct(): Uint8Array<ArrayBuffer> {
  return new Uint8Array(512);
}

/** A `sigset_t`, which has a bit for each signal. */
export function signalSet(numbers: readonly number[]): Uint8Array<ArrayBuffer> {
  const set = newStruct();
  for (const number of numbers) set[(number - 1) >> 3] |= 1 << ((number - 1) & 7);
  return set;
}

function int<const P extends readonly Deno.NativeType[]>(
  ...parameters: P
): { parameters: P; result: "i32" } {
  return { parameters, result: "i32" };
}

/** Functions. */
export const SIGNATURES = {
  close: int("i32"),
  // Variadic. Apple's arm64 takes the third parameter from the stack, after eight registers, and
  // the other systems take it from the third register. So it is passed in both places.
  fcntl: int("i32", "i32", "i32", "i32", "i32", "i32", "i32", "i32", "i64"),
  getpgrp: int(),
  kill: int("i32", "i32"),
  linkat: int("i32", "buffer", "i32", "buffer", "i32"),
  // Variadic too, so the mode does not arrive on Apple's arm64. Only Linux is asked to create.
  open: int("buffer", "i32", "u32"),
  pipe: int("buffer"),
  pipe2: int("buffer", "i32"),
  poll: int("buffer", "usize", "i32"),
  posix_spawn: int("buffer", "buffer", "buffer", "buffer", "buffer", "buffer"),
  posix_spawn_file_actions_addchdir_np: int("buffer", "buffer"),
  posix_spawn_file_actions_adddup2: int("buffer", "i32", "i32"),
  posix_spawn_file_actions_addopen: int("buffer", "i32", "buffer", "i32", "u32"),
  posix_spawn_file_actions_addtcsetpgrp_np: int("buffer", "i32"),
  posix_spawn_file_actions_destroy: int("buffer"),
  posix_spawn_file_actions_init: int("buffer"),
  posix_spawnattr_destroy: int("buffer"),
  posix_spawnattr_init: int("buffer"),
  posix_spawnattr_setflags: int("buffer", "i16"),
  posix_spawnattr_setpgroup: int("buffer", "i32"),
  posix_spawnattr_setsigdefault: int("buffer", "buffer"),
  posix_spawnattr_setsigmask: int("buffer", "buffer"),
  // No count comes near 2 GB, so the low half of `ssize_t` holds it.
  read: int("i32", "buffer", "usize"),
  setpgid: int("i32", "i32"),
  signal: { parameters: ["i32", "usize"], result: "usize" },
  strerror: { parameters: ["i32"], result: "pointer" },
  tcgetattr: int("i32", "buffer"),
  tcgetpgrp: int("i32"),
  tcsetattr: int("i32", "i32", "buffer"),
  tcsetpgrp: int("i32", "i32"),
  waitpid: int("i32", "buffer", "i32"),
  write: int("i32", "buffer", "usize"),

  // Linux has fewer parameters. Those after the size are always 0, which suits both systems.
  getxattr: int("buffer", "buffer", "buffer", "usize", "u32", "i32"),
  listxattr: int("buffer", "buffer", "usize", "i32"),
  removexattr: int("buffer", "buffer", "i32"),
  setxattr: int("buffer", "buffer", "buffer", "usize", "u32", "i32"),

  // macOS only.
  acl_free: int("pointer"),
  acl_get_file: { parameters: ["buffer", "i32"], result: "pointer" },
  acl_to_text: { parameters: ["pointer", "pointer"], result: "pointer" },
} as const;
