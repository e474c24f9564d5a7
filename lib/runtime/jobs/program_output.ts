import { decodeText } from "../../data/text.ts";
import { findProgram } from "../../host/processes/find_program.ts";
import { readBytes } from "../../streams/read.ts";
import type { Interpreter } from "../interpreter.ts";

/** How to ask a program something. */
export interface ProgramQuery {
  /** Added to the shell's environment. */
  readonly env?: Readonly<Record<string, string>>;
  readonly signal?: AbortSignal;
}

/** What a program prints when the shell itself asks; nothing if it is missing or it fails. */
export async function programOutput(
  shell: Interpreter,
  [name, ...args]: readonly string[],
  { env, signal }: ProgramQuery = {},
): Promise<string | undefined> {
  const path = findProgram(name, shell);
  if (path === undefined) return undefined;
  const backend = await shell.backend();
  signal?.throwIfAborted();
  const child = backend.spawn({
    path,
    name,
    args,
    cwd: shell.cwd,
    env: { ...shell.env.toRecord(), ...env },
    stdin: "null",
    stdout: "piped",
    stderr: "null",
  });
  const stop = (): void => child.kill("SIGTERM");
  signal?.addEventListener("abort", stop);
  const [bytes, { status }] = await Promise.all([readBytes(child.stdout!), child.exit]);
  signal?.removeEventListener("abort", stop);
  return status === 0 ? decodeText(bytes) : undefined;
}
