/** What both back ends refuse, and how they word a failure to start a program. */

import { ShellError } from "../../diagnostics/error.ts";
import { hasCode, reasonOf } from "../errors.ts";
import { denoFileSystem, statIfAny } from "../files/system.ts";
import type { SpawnRequest } from "./process.ts";

const SH = "/bin/sh";

/** A program's parameters end at a NUL byte, so one inside would silently cut them short. */
export function checkArguments({ name, args }: SpawnRequest): void {
  const index = args.findIndex((arg) => arg.includes("\0"));
  if (index >= 0) throw cannotRun(name, `parameter ${index + 1} holds a NUL byte`);
}

/** {@link checkArguments} for the environment. */
export function checkEnvironment({ name, env }: SpawnRequest): void {
  const bad = Object.keys(env).find((key) => key.includes("\0") || env[key].includes("\0"));
  if (bad !== undefined) throw cannotRun(name, `the variable \`${bad}\` holds a NUL byte`);
}

/** Explains the system's error. "No such file" is seldom about the program, which was found. */
export function spawnError({ name, path, cwd }: SpawnRequest, error: unknown): ShellError {
  if (error instanceof ShellError) return error;
  if (!hasCode(error, "ENOENT")) {
    return cannotRun(name, reasonOf(error).replace(/^failed to spawn '.*': (.)/s, lowerFirst));
  }
  if (statIfAny(denoFileSystem, path) === undefined) {
    return new ShellError(`no command named \`${name}\``);
  }
  if (statIfAny(denoFileSystem, cwd) === undefined) {
    return cannotRun(name, `the current folder \`${cwd}\` no longer exists`, "`cd` to another");
  }
  const line = /^#! *([^ \t\n]+)/.exec(startOf(path))?.[1];
  if (line?.endsWith("\r")) return cannotRun(name, "its `#!` line ends in a carriage return");
  return cannotRun(name, `its interpreter ${line ? `\`${line}\` ` : ""}does not exist`);
}

/** For a file that the system cannot run: if it is text, it is a script for sh that lacks `#!`. */
export function asShScript(request: SpawnRequest): SpawnRequest | undefined {
  const { path, args } = request;
  if (path === SH || startOf(path).includes("\0")) return undefined;
  return { ...request, path: SH, name: "sh", args: [path, ...args] };
}

/** The error for a program that is there but cannot start. */
export function cannotRun(name: string, reason: string, hint?: string): ShellError {
  return new ShellError(`cannot run \`${name}\`: ${reason}`, { hint });
}

function lowerFirst(_match: string, first: string): string {
  return first.toLowerCase();
}

function startOf(path: string): string {
  try {
    using file = Deno.openSync(path);
    const bytes = new Uint8Array(256);
    return new TextDecoder().decode(bytes.subarray(0, file.readSync(bytes) ?? 0));
  } catch {
    return "";
  }
}
