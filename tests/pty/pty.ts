/** A real pseudo-terminal, made with libc so that the tests need nothing but Deno. */

const isMac = Deno.build.os === "darwin";
const O_RDWR = 2;
const O_NOCTTY = isMac ? 0x20000 : 0x100;
const O_CLOEXEC = isMac ? 0x1000000 : 0x80000;
const TIOCSWINSZ = isMac ? 0x80087467n : 0x5414n;
const POSIX_SPAWN_SETSID = isMac ? 0x400 : 0x80;
const POSIX_SPAWN_SETSIGDEF = 4;
const POLLIN = 1;
const POLL_MILLISECONDS = 20;

/** Apple's arm64 passes variadic arguments on the stack, so `ioctl` must fill the registers first. */
const PADDING = isMac && Deno.build.arch === "aarch64" ? [0, 0, 0, 0, 0, 0] : [];

const call = <const P extends Deno.NativeType[]>(...parameters: P) =>
  ({ parameters, result: "i32" }) as const;

const libc = Deno.build.os === "windows" ? undefined! : Deno.dlopen(
  isMac ? "libSystem.B.dylib" : "libc.so.6",
  {
    posix_openpt: call("i32"),
    grantpt: call("i32"),
    unlockpt: call("i32"),
    ptsname_r: call("i32", "buffer", "usize"),
    ioctl: call("i32", "u64", ...PADDING.map(() => "i32" as const), "buffer"),
    sigfillset: call("buffer"),
    posix_spawnattr_init: call("buffer"),
    posix_spawnattr_setflags: call("buffer", "i16"),
    posix_spawnattr_setsigdefault: call("buffer", "buffer"),
    posix_spawn_file_actions_init: call("buffer"),
    posix_spawn_file_actions_addopen: call("buffer", "i32", "buffer", "i32", "u32"),
    posix_spawn_file_actions_adddup2: call("buffer", "i32", "i32"),
    posix_spawn_file_actions_addchdir_np: call("buffer", "buffer"),
    posix_spawnp: call("buffer", "buffer", "buffer", "buffer", "buffer", "buffer"),
    poll: { ...call("buffer", "u64", "i32"), nonblocking: true },
    waitpid: { ...call("i32", "buffer", "i32"), nonblocking: true },
    write: { ...call("i32", "buffer", "usize"), nonblocking: true },
    read: call("i32", "buffer", "usize"),
    close: call("i32"),
  },
).symbols;

export interface PtyOptions {
  command: string[];
  cwd: string;
  env: Record<string, string>;
  columns: number;
  rows: number;
  onOutput(bytes: Uint8Array): void;
}

/** Runs a command as the leader of a new session, with a new terminal as its controlling one. */
export class Pty {
  readonly pid: number;
  /** The exit code, or 128 plus the signal's number. */
  readonly exit: Promise<number>;
  readonly #master = libc.posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
  /** A `struct pollfd`. It is kept here so that it is not freed while another thread writes to it. */
  readonly #watched = Int32Array.of(this.#master, POLLIN);
  readonly #reading: Promise<void>;
  #writing = Promise.resolve();
  #closing?: Promise<void>;

  constructor(options: PtyOptions) {
    const path = new Uint8Array(256);
    check("grantpt", libc.grantpt(this.#master));
    check("unlockpt", libc.unlockpt(this.#master));
    check("ptsname_r", libc.ptsname_r(this.#master, path, BigInt(path.length)));
    this.resize(options.columns, options.rows);
    this.pid = spawnOnTerminal(path, options);
    const status = new Int32Array(1);
    this.exit = libc.waitpid(this.pid, status, 0).then(() =>
      status[0] & 0x7f ? 128 + (status[0] & 0x7f) : status[0] >> 8
    );
    this.#reading = this.#read(options.onOutput);
  }

  write(text: string): void {
    this.#writing = this.#writing.then(async () => {
      for (let bytes = new TextEncoder().encode(text); bytes.length > 0 && !this.#closing;) {
        const count = await libc.write(this.#master, bytes, BigInt(Math.min(bytes.length, 1024)));
        if (count < 0) return;
        bytes = bytes.subarray(count);
      }
    });
  }

  resize(columns: number, rows: number): void {
    const ioctl = libc.ioctl as (...args: unknown[]) => number;
    const size = Uint16Array.of(rows, columns, 0, 0);
    check("ioctl", ioctl(this.#master, TIOCSWINSZ, ...PADDING, size));
  }

  /** Hangs up, as closing a terminal's window does. */
  close(): Promise<void> {
    return this.#closing ??= this.#reading.then(() => void libc.close(this.#master));
  }

  async #read(onOutput: PtyOptions["onOutput"]): Promise<void> {
    const buffer = new Uint8Array(65536);
    while (!this.#closing) {
      if (await libc.poll(this.#watched, 1n, POLL_MILLISECONDS) < 1) continue;
      const count = libc.read(this.#master, buffer, BigInt(buffer.length));
      if (count <= 0) return;
      onOutput(buffer.slice(0, count));
    }
  }
}

function spawnOnTerminal(terminal: Uint8Array, { command, cwd, env }: PtyOptions): number {
  const [attributes, actions, signals] = [0, 1, 2].map(() => new Uint8Array(1024));
  libc.sigfillset(signals);
  libc.posix_spawnattr_init(attributes);
  libc.posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF);
  libc.posix_spawnattr_setsigdefault(attributes, signals);
  libc.posix_spawn_file_actions_init(actions);
  libc.posix_spawn_file_actions_addopen(actions, 0, terminal as Uint8Array<ArrayBuffer>, O_RDWR, 0);
  libc.posix_spawn_file_actions_adddup2(actions, 0, 1);
  libc.posix_spawn_file_actions_adddup2(actions, 0, 2);
  libc.posix_spawn_file_actions_addchdir_np(actions, cString(cwd));
  const pid = new Int32Array(1);
  const environment = cStrings(Object.entries(env).map(([name, value]) => `${name}=${value}`));
  const program = cString(command[0]);
  check(
    `spawning ${command[0]}`,
    libc.posix_spawnp(pid, program, actions, attributes, cStrings(command), environment),
  );
  return pid[0];
}

function cString(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`${text}\0`);
}

/** A table of pointers followed by the strings that they point to, so that one buffer owns all. */
function cStrings(texts: string[]): Uint8Array<ArrayBuffer> {
  const strings = texts.map(cString);
  let at = (strings.length + 1) * 8;
  const block = new Uint8Array(new ArrayBuffer(strings.reduce((sum, s) => sum + s.length, at)));
  const base = Deno.UnsafePointer.value(Deno.UnsafePointer.of(block));
  strings.forEach((string, index) => {
    new DataView(block.buffer).setBigUint64(index * 8, base + BigInt(at), true);
    block.set(string, at);
    at += string.length;
  });
  return block;
}

function check(what: string, result: number): void {
  if (result !== 0) throw new Error(`${what} failed with ${result}`);
}
