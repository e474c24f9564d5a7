/** The call to `posix_spawn`. */

import type { Placement, SpawnRequest } from "../processes/process.ts";
import { asShScript, checkEnvironment } from "../processes/spawn_checks.ts";
import { signalNumber } from "../signals.ts";
import { cString, cStringArray } from "./c_strings.ts";
import { fcntl, type Libc, systemError } from "./libc.ts";
import { C, IS_DARWIN, newStruct, signalSet } from "./signatures.ts";

type Struct = Uint8Array<ArrayBuffer>;
/** What becomes the program's 0, 1 and 2. A missing one is /dev/null. */
type Descriptors = readonly (number | undefined)[];

/** What Deno and job control ignore, and the two of its own that glibc would have ignored. */
const RESET_SIGNALS = signalSet([
  ...(["SIGPIPE", "SIGTTIN", "SIGTTOU"] as const).map((signal) => signalNumber(signal)),
  ...IS_DARWIN ? [] : [32, 33],
]);
const NO_SIGNALS = signalSet([]);
const actions = newStruct();
const attributes = newStruct();
const encodedEnvironments = new WeakMap<SpawnRequest["env"], Struct>();

/** Starts a program, or throws the system's error. */
export function startProgram(
  libc: Libc,
  request: SpawnRequest,
  fds: Descriptors,
): { pid: number; group?: number } {
  const { placement } = request;
  const pid = new Int32Array(1);
  const errno = callSpawn(libc, request, fds, pid);
  const script = errno === C.ENOEXEC && asShScript(request);
  if (script) return startProgram(libc, script, fds);
  if (errno === C.EPERM && placement?.group !== undefined) {
    return startProgram(libc, { ...request, placement: { ...placement, group: undefined } }, fds);
  }
  if (errno !== 0) throw systemError(libc, errno);
  if (placement === undefined) return { pid: pid[0] };
  const group = placement.group ?? pid[0];
  if (placement.terminal !== undefined && !canTakeTerminal(libc)) {
    placement.terminal.give(group);
    // The group has been stopped if it reached for the terminal first.
    libc.kill(-group, signalNumber("SIGCONT"));
  }
  return { pid: pid[0], group };
}

function callSpawn(
  libc: Libc,
  request: SpawnRequest,
  fds: Descriptors,
  pid: Int32Array<ArrayBuffer>,
): number {
  const { path, name, args, cwd, placement } = request;
  const env = encodeEnvironment(request);
  // With stdout and stderr swapped, setting the first would overwrite the source of the second.
  const sources = fds.map((fd, slot) =>
    fd !== undefined && fd < slot ? fcntl(libc, fd, C.F_DUPFD_CLOEXEC, fds.length) : fd
  );
  libc.posix_spawn_file_actions_init(actions);
  libc.posix_spawnattr_init(attributes);
  try {
    setAttributes(libc, placement);
    return libc.posix_spawn_file_actions_addchdir_np(actions, cString(cwd)) ||
      addDescriptors(libc, sources) ||
      libc.posix_spawn(pid, cString(path), actions, attributes, cStringArray([name, ...args]), env);
  } finally {
    libc.posix_spawnattr_destroy(attributes);
    libc.posix_spawn_file_actions_destroy(actions);
    sources.forEach((fd, slot) => fd !== fds[slot] && libc.close(fd!));
  }
}

function setAttributes(libc: Libc, placement: Placement | undefined): void {
  libc.posix_spawnattr_setsigdefault(attributes, RESET_SIGNALS);
  libc.posix_spawnattr_setsigmask(attributes, NO_SIGNALS);
  const flags = C.POSIX_SPAWN_SETSIGDEF | C.POSIX_SPAWN_SETSIGMASK;
  libc.posix_spawnattr_setflags(attributes, placement ? flags | C.POSIX_SPAWN_SETPGROUP : flags);
  if (placement === undefined) return;
  libc.posix_spawnattr_setpgroup(attributes, placement.group ?? 0);
  if (placement.terminal !== undefined && canTakeTerminal(libc)) {
    libc.posix_spawn_file_actions_addtcsetpgrp_np(actions, placement.terminal.fd);
  }
}

/** From glibc 2.35, a program can own the terminal from before its first instruction. */
function canTakeTerminal(libc: Libc): boolean {
  return libc.has("posix_spawn_file_actions_addtcsetpgrp_np");
}

function addDescriptors(libc: Libc, fds: Descriptors): number {
  for (const [slot, fd] of fds.entries()) {
    if (fd === slot) continue;
    const errno = fd === undefined
      ? libc.posix_spawn_file_actions_addopen(actions, slot, cString("/dev/null"), C.O_RDWR, 0)
      : libc.posix_spawn_file_actions_adddup2(actions, fd, slot);
    if (errno !== 0) return errno;
  }
  return 0;
}

/** A frozen environment is encoded once for all the programs that get it. */
function encodeEnvironment(request: SpawnRequest): Struct {
  const { env } = request;
  let encoded = encodedEnvironments.get(env);
  if (encoded === undefined) {
    checkEnvironment(request);
    encoded = cStringArray(Object.entries(env).map(([name, value]) => `${name}=${value}`));
    if (Object.isFrozen(env)) encodedEnvironments.set(env, encoded);
  }
  return encoded;
}
