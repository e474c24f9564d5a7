/** Who owns the terminal. */

import type { ControllingTerminal } from "../processes/process.ts";
import { signalNumber } from "../signals.ts";
import { cString } from "./c_strings.ts";
import { fcntl, type Libc } from "./libc.ts";
import { C, LOCAL_FLAGS_OFFSET, newStruct } from "./signatures.ts";

/** How often a shell that was started in the background stops itself before it gives up. */
const MOST_WAITS = 16;
const COOKED = C.ECHO | C.ICANON | C.ISIG;

/** Makes the shell a process group that owns its terminal, if it has one. */
export function takeTerminal(libc: Libc): ControllingTerminal | undefined {
  const fd = libc.open(cString("/dev/tty"), C.O_RDWR | C.O_CLOEXEC, 0);
  if (fd < 0) return undefined;
  const outerGroup = libc.getpgrp();
  for (let waits = 0; libc.tcgetpgrp(fd) !== outerGroup; waits++) {
    if (waits === MOST_WAITS) return void libc.close(fd);
    libc.kill(0, signalNumber("SIGTTIN"));
  }
  // It fails for a session leader, which already has a group of its own.
  libc.setpgid(0, 0);
  setTerminalSignals(libc, C.SIG_IGN);
  const give = (group: number): void => void libc.tcsetpgrp(fd, group);
  give(Deno.pid);
  return {
    fd,
    give,
    reclaim: () => give(Deno.pid),
    saveModes(): () => void {
      const modes = newStruct();
      if (libc.tcgetattr(fd, modes) < 0) return () => {};
      return () => {
        libc.tcsetattr(fd, C.TCSADRAIN, modes);
        makeBlocking(libc);
      };
    },
    isCooked(): boolean {
      const modes = newStruct();
      libc.tcgetattr(fd, modes);
      return (new DataView(modes.buffer).getUint32(LOCAL_FLAGS_OFFSET, true) & COOKED) === COOKED;
    },
    close(): void {
      give(outerGroup);
      libc.setpgid(0, outerGroup);
      setTerminalSignals(libc, C.SIG_DFL);
      libc.close(fd);
    },
  };
}

/** A program that dies may leave stdin non-blocking, which the next one would not expect. */
function makeBlocking(libc: Libc): void {
  const flags = fcntl(libc, 0, C.F_GETFL, 0);
  if (flags > 0 && flags & C.O_NONBLOCK) fcntl(libc, 0, C.F_SETFL, flags & ~C.O_NONBLOCK);
}

/** These two stop a process that uses the terminal while another group owns it. */
function setTerminalSignals(libc: Libc, action: bigint): void {
  for (const signal of ["SIGTTIN", "SIGTTOU"] as const) libc.signal(signalNumber(signal), action);
}
