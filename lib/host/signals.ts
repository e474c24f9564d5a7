/** Signals, by name and by number. */

import type { Platform } from "./files/paths.ts";

// Each system's signals in the order of their numbers, from 1.
const LINUX = "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD " +
  "CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS";
const BSD = "HUP INT QUIT ILL TRAP ABRT EMT FPE KILL BUS SEGV SYS PIPE ALRM TERM URG STOP TSTP " +
  "CONT CHLD TTIN TTOU IO XCPU XFSZ VTALRM PROF WINCH INFO USR1 USR2";

/** A system's signals. The number of each is its index plus one. */
export function listSignals(platform: Platform = Deno.build.os): Deno.Signal[] {
  const names = platform === "linux" || platform === "android" ? LINUX : BSD;
  return names.split(" ").map((name) => `SIG${name}` as Deno.Signal);
}

/** The number of a signal, or 0 if the system has no such signal. */
export function signalNumber(signal: Deno.Signal, platform?: Platform): number {
  return listSignals(platform).indexOf(signal) + 1;
}

/** The signal that a user means by `SIGINT`, `int` or `2`. */
export function parseSignal(text: string, platform?: Platform): Deno.Signal | undefined {
  const signals = listSignals(platform);
  if (/^\d+$/.test(text)) return signals[Number(text) - 1];
  const name = text.toUpperCase();
  return signals.find((signal) => signal === name || signal === `SIG${name}`);
}

const DESCRIPTIONS: Readonly<Record<string, string>> = {
  SIGABRT: "aborted",
  SIGALRM: "alarm clock",
  SIGBUS: "bus error",
  SIGCHLD: "child exited",
  SIGCONT: "continued",
  SIGEMT: "EMT trap",
  SIGFPE: "floating point exception",
  SIGHUP: "hangup",
  SIGILL: "illegal instruction",
  SIGINFO: "information request",
  SIGINT: "interrupt",
  SIGIO: "I/O possible",
  SIGKILL: "killed",
  SIGPIPE: "broken pipe",
  SIGPROF: "profiling timer expired",
  SIGPWR: "power failure",
  SIGQUIT: "quit",
  SIGSEGV: "segmentation fault",
  SIGSTKFLT: "stack fault",
  SIGSTOP: "stopped (signal)",
  SIGSYS: "bad system call",
  SIGTERM: "terminated",
  SIGTRAP: "trace/breakpoint trap",
  SIGTSTP: "stopped",
  SIGTTIN: "stopped (tty input)",
  SIGTTOU: "stopped (tty output)",
  SIGURG: "urgent I/O condition",
  SIGUSR1: "user defined signal 1",
  SIGUSR2: "user defined signal 2",
  SIGVTALRM: "virtual timer expired",
  SIGWINCH: "window changed",
  SIGXCPU: "CPU time limit exceeded",
  SIGXFSZ: "file size limit exceeded",
};

/** What a signal means, in the system's usual words. */
export function describeSignal(signal: Deno.Signal): string {
  return DESCRIPTIONS[signal] ?? signal;
}

/** Calls `listener` on each signal, until the function that is returned is called. */
export function onSignal(signal: Deno.Signal, listener: () => void): () => void {
  Deno.addSignalListener(signal, listener);
  return () => Deno.removeSignalListener(signal, listener);
}
