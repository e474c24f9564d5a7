/** Who owns the terminal. */

import type { ControllingTerminal } from "../process.ts";
import { signalNumber } from "../signals.ts";
import { cString } from "./c_strings.ts";
import { fcntl, type Libc } from "./libc.ts";
import { C, newStruct, signalSet } from "./signatures.ts";

/** How often a shell that was started in the background stops itself before it gives up. */
const MOST_WAITS = 16;

/** Makes the shell a process group that owns its terminal, if it has one. */
export function takeTerminal(libc: Libc): ControllingTerminal | undefined {
  const fd = libc.open(cString("/dev/tty"), C.O_RDWR | C.O_CLOEXEC);
  if (fd < 0) return undefined;
  const outerGroup = libc.getpgrp();
  for (let waits = 0; libc.tcgetpgrp(fd) !== outerGroup; waits++) {
    if (waits === MOST_WAITS) return void libc.close(fd);
    libc.kill(0, signalNumber("SIGTTIN"));
  }
  // It fails for a session leader, which already has a group of its own.
  libc.setpgid(0, 0);
  const give = (group: number): void => unstoppable(libc, () => libc.tcsetpgrp(fd, group));
  give(Deno.pid);
  return {
    fd,
    give,
    reclaim: () => give(Deno.pid),
    saveModes(): () => void {
      const modes = newStruct();
      if (libc.tcgetattr(fd, modes) < 0) return () => {};
      return () => {
        unstoppable(libc, () => libc.tcsetattr(fd, C.TCSADRAIN, modes));
        makeBlocking(libc);
      };
    },
    close(): void {
      give(outerGroup);
      libc.setpgid(0, outerGroup);
      libc.close(fd);
    },
  };
}

/** A program that dies may leave stdin non-blocking, which the next one would not expect. */
function makeBlocking(libc: Libc): void {
  const flags = fcntl(libc, 0, C.F_GETFL, 0);
  if (flags > 0 && flags & C.O_NONBLOCK) fcntl(libc, 0, C.F_SETFL, flags & ~C.O_NONBLOCK);
}

/** Changing a terminal that another group owns raises SIGTTOU, unless the caller blocks it. */
function unstoppable(libc: Libc, change: () => void): void {
  const mask = newStruct();
  libc.pthread_sigmask(C.SIG_BLOCK, signalSet([signalNumber("SIGTTOU")]), mask);
  change();
  libc.pthread_sigmask(C.SIG_SETMASK, mask, null);
}
