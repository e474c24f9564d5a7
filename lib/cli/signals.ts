/** How a script meets the signals that end it, and how it ends. */

import { tryTo } from "../host/errors.ts";
import { isGranted } from "../host/permissions.ts";
import { onSignal, signalNumber } from "../host/signals.ts";
import type { StandardStreams } from "../host/stdio/streams.ts";
import { delay } from "../host/timer.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import { refuseDebugger } from "./debugger.ts";
import { leave } from "./leave.ts";

const FATAL_SIGNALS: readonly Deno.Signal[] = Deno.build.os === "windows"
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"];
/** How long after a signal a stalled stdout is given up on, and how often things are looked at. */
const PATIENCE_MILLISECONDS = 500;
/** Code that has not cleaned up in this many such spells, with no program left, is stuck. */
const MOST_SPELLS = 20;

/**
 * Runs a script. A signal that it does not trap interrupts its jobs, which clean up, and then ends
 * the process by that same signal: that is how a calling shell knows to stop too.
 */
export async function withSignals(
  shell: Interpreter,
  streams: StandardStreams,
  run: () => Promise<number>,
): Promise<number> {
  let received: Deno.Signal | undefined;
  const stuck = Promise.withResolvers<number>();
  const handle = (signal: Deno.Signal): void => {
    if (shell.trappedSignals.has(signal)) return;
    if (received === undefined) watchCleanUp(shell, streams, () => stuck.resolve(1));
    else if (!hasPrograms(shell)) stuck.resolve(1);
    received ??= signal;
    interruptAll(shell, signal, streams);
  };
  const isUnderNohup = ignoresHangUp();
  const removers = FATAL_SIGNALS.map((signal) => onSignal(signal, () => handle(signal)));
  refuseDebugger();
  if (isUnderNohup) await ignoreHangUp(shell);
  addEventListener("beforeunload", (event) => endDeadlock(event, shell, streams), { once: true });
  const status = await Promise.race([run(), stuck.promise]);
  if (received === undefined) await leave(shell);
  if (received === undefined) return status;
  await Promise.race([shell.dispose(), stuck.promise]);
  for (const remove of removers) remove();
  return await dieOf(received);
}

/** The lowest bit of the mask of ignored signals is SIGHUP's. */
function ignoresHangUp(): boolean {
  if (Deno.build.os !== "linux" || !isGranted({ name: "read" })) return false;
  let status = "";
  tryTo(() => status = Deno.readTextFileSync("/proc/self/status"));
  return /^SigIgn:\s*\w*[13579bdf]$/m.test(status);
}

/** Deno's first listener takes over SIGHUP, which undoes `nohup` for the script and its programs. */
async function ignoreHangUp(shell: Interpreter): Promise<void> {
  shell.trappedSignals.add("SIGHUP");
  const { loadLibc } = await import("../host/posix/libc.ts");
  const { C } = await import("../host/posix/signatures.ts");
  loadLibc()?.signal(signalNumber("SIGHUP"), C.SIG_IGN);
}

/** A terminal sends its keys' signals to the programs too, and some take a second one badly. */
function interruptAll(shell: Interpreter, signal: Deno.Signal, streams: StandardStreams): void {
  const isFromKey = (signal === "SIGINT" || signal === "SIGQUIT") &&
    (streams.stdin.isTerminal || streams.stderr.isTerminal);
  for (const job of shell.jobs.keys()) {
    if (isFromKey) job.halt(signal);
    else job.interrupt(signal);
  }
}

/** Deno is about to exit, with status 0, because nothing is left that could wake the script. */
function endDeadlock(event: Event, shell: Interpreter, { stderr }: StandardStreams): void {
  event.preventDefault();
  stderr.write("error: the script waits for a pipe that nothing is left to write to or read\n");
  for (const job of shell.jobs.keys()) job.exit(1);
}

function watchCleanUp(shell: Interpreter, streams: StandardStreams, onStuck: () => void): void {
  let spells = 0;
  setInterval(() => {
    streams.abandonOutput();
    if (!hasPrograms(shell) && ++spells === MOST_SPELLS) onStuck();
  }, PATIENCE_MILLISECONDS);
}

function hasPrograms(shell: Interpreter): boolean {
  return [...shell.jobs.keys()].some(({ programs }) => programs.size > 0);
}

/** Gives the status to exit with where the signal cannot end the process, as for process 1. */
async function dieOf(signal: Deno.Signal): Promise<number> {
  const mayDie = Deno.build.os !== "windows" && Deno.pid !== 1 && signal !== "SIGQUIT" &&
    isGranted({ name: "run" });
  if (mayDie && tryTo(() => Deno.kill(Deno.pid, signal))) {
    await delay(PATIENCE_MILLISECONDS);
  }
  return 128 + (signalNumber(signal) || signalNumber("SIGINT"));
}
