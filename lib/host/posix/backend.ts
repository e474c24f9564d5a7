/** Programs through `posix_spawn`: faster, with real pipes between them, and job control. */

import type { Child, ProcessBackend, SpawnRequest } from "../processes/process.ts";
import { checkArguments, spawnError } from "../processes/spawn_checks.ts";
import { signalNumber } from "../signals.ts";
import { type Libc, loadLibc } from "./libc.ts";
import { type OpenDescriptor, openPipe } from "./pipe.ts";
import { pipeInput, pipeOutput } from "./pipe_streams.ts";
import { Poller } from "./poller.ts";
import { Reaper } from "./reaper.ts";
import { startProgram } from "./spawn.ts";
import { takeTerminal } from "./terminal.ts";

/** The back end, if the C library has what it needs. */
export function openPosixBackend(): ProcessBackend | undefined {
  const libc = loadLibc();
  if (!libc?.has("posix_spawn_file_actions_addchdir_np")) return undefined;
  const poller = new Poller(libc);
  const reaper = new Reaper(libc);
  return {
    name: "posix",
    spawn: (request) => spawn(libc, poller, reaper, request),
    openPipe: () => openPipe(libc),
    settle: () => poller.settle(),
    takeTerminal: () => takeTerminal(libc),
  };
}

function spawn(libc: Libc, poller: Poller, reaper: Reaper, request: SpawnRequest): Child {
  checkArguments(request);
  const ours: (OpenDescriptor | undefined)[] = [];
  const theirs: OpenDescriptor[] = [];
  try {
    const fds = [request.stdin, request.stdout, request.stderr].map((stdio, slot) => {
      if (stdio !== "piped") return stdio === "null" ? undefined : stdio.fd;
      const { read, write } = openPipe(libc);
      ours[slot] = slot === 0 ? write : read;
      theirs.push(slot === 0 ? read : write);
      return theirs.at(-1)!.fd;
    });
    reaper.listen();
    const { pid, group } = startProgram(libc, request, fds);
    const shared = request.isStdinShared && ours[0] ? theirs.shift() : undefined;
    return {
      pid,
      group,
      stdin: ours[0] && pipeOutput(libc, poller, ours[0]),
      leftOver: shared && (() => pipeInput(libc, poller, shared)),
      stdout: ours[1] && pipeInput(libc, poller, ours[1]),
      stderr: ours[2] && pipeInput(libc, poller, ours[2]),
      exit: reaper.watch(pid, request.placement?.onStop),
      kill(signal: Deno.Signal): void {
        if (reaper.has(pid)) libc.kill(pid, signalNumber(signal));
      },
    };
  } catch (error) {
    for (const end of ours) end?.close();
    throw spawnError(request, error);
  } finally {
    for (const end of theirs) end.close();
  }
}
