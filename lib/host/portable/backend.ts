/** Programs through `Deno.Command`: on any system, and within Deno's permissions. */

import { encodeText } from "../../data/text.ts";
import { BrokenPipe } from "../../streams/io.ts";
import { streamInput } from "../../streams/read.ts";
import { tryTo } from "../errors.ts";
import type {
  Child,
  ChildInput,
  Exit,
  ProcessBackend,
  SpawnRequest,
  Stdio,
} from "../processes/process.ts";
import {
  asShScript,
  checkArguments,
  checkEnvironment,
  spawnError,
} from "../processes/spawn_checks.ts";
import { batchCommand, isBatchFile } from "./batch_file.ts";

/** A descriptor can only be the shell's own, in its own place: 0 for stdin, and so on. */
export const portableBackend: ProcessBackend = { name: "portable", spawn };

function spawn(request: SpawnRequest): Child {
  checkArguments(request);
  checkEnvironment(request);
  const process = start(request);
  return {
    pid: process.pid,
    stdin: request.stdin === "piped" ? childInput(process.stdin) : undefined,
    stdout: request.stdout === "piped" ? streamInput(process.stdout) : undefined,
    stderr: request.stderr === "piped" ? streamInput(process.stderr) : undefined,
    exit: process.status.then(exitOf, exitByNamelessSignal),
    // Windows has no signals to send, only ways of ending a program.
    kill: (signal) => void tryTo(() => process.kill(isWindows() ? "SIGTERM" : signal)),
  };
}

function start(request: SpawnRequest): Deno.ChildProcess {
  const isBatch = isWindows() && isBatchFile(request.path);
  const { path, args } = isBatch ? batchCommand(request) : request;
  try {
    return new Deno.Command(path, {
      args: [...args],
      windowsRawArguments: isBatch,
      cwd: request.cwd,
      clearEnv: true,
      env: request.env,
      stdin: modeOf(request.stdin),
      stdout: modeOf(request.stdout),
      stderr: modeOf(request.stderr),
    }).spawn();
  } catch (error) {
    const script = /\(os error 8\)/.test(String(error)) && !isWindows() && asShScript(request);
    if (script) return start(script);
    throw spawnError(request, error);
  }
}

function isWindows(): boolean {
  return Deno.build.os === "windows";
}

function modeOf(stdio: Stdio): "null" | "piped" | "inherit" {
  return typeof stdio === "string" ? stdio : "inherit";
}

function exitOf({ code, signal }: Deno.CommandStatus): Exit {
  return signal === null ? { status: code } : { status: code, signal };
}

/** Deno fails to tell of a signal that it has no name for, such as a real-time one. */
function exitByNamelessSignal(error: Error): Exit {
  const number = /^Invalid signal: (\d+)$/.exec(error.message)?.[1];
  if (number === undefined) throw error;
  return { status: 128 + Number(number) };
}

function childInput(stream: WritableStream<Uint8Array>): ChildInput {
  const writer = stream.getWriter();
  let waiting: PromiseWithResolvers<void> | undefined;
  const input: ChildInput = {
    setType(): void {},
    write(data: Uint8Array | string): Promise<void> {
      const { promise, resolve, reject } = waiting = Promise.withResolvers();
      writer.write(typeof data === "string" ? encodeText(data) : data)
        .then(resolve, () => reject(new BrokenPipe(input)));
      return promise;
    },
    close(): void {
      waiting?.reject(new BrokenPipe(input));
      // It fails only if the program has already closed its end.
      writer.close().catch(() => {});
    },
  };
  return input;
}
