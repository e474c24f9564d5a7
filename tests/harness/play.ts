/** Plays a case, and fails on the first thing that differs. */

import { type RunOptions, Shell } from "../../mod.ts";
import { assert, assertEquals, assertStringIncludes, join } from "../deps.ts";
import { type Folder, folderAt, scratchFolder } from "./folder.ts";
import { type Outcome, ROOT, runProcess, whelkCommand } from "./process.ts";
import type { Case, Step } from "./transcript.ts";

const CASE_PATIENCE_MS = 20_000;

/** A shell in an empty folder, with a home of its own beside that. */
export interface Sandbox extends AsyncDisposable {
  readonly folder: Folder;
  readonly env: Record<string, string>;
  run(code: string, input?: { stdin: string; args: string[] }): Promise<Outcome>;
}

export async function openSandbox({ asProcess = false, portable = false } = {}): Promise<Sandbox> {
  const home = await scratchFolder();
  const folder = folderAt(home.at("work"));
  await folder.write({});
  const env = {
    TZ: "UTC",
    LC_ALL: "C.UTF-8",
    HOME: home.path,
    XDG_CONFIG_HOME: home.path,
    XDG_STATE_HOME: home.path,
    // Deno's cache must not move with the home folder.
    DENO_DIR: Deno.env.get("DENO_DIR") ?? join(ROOT, ".cache/deno"),
  };
  const shell = new Shell({ cwd: folder.path, env, portable });
  return {
    folder,
    env,
    async run(code, { stdin, args } = { stdin: "", args: [] }) {
      if (!asProcess) return await runInTime(shell, code + "\n", { stdin, args });
      await home.write({ "case.mx": code + "\n" });
      const whelk = whelkCommand(portable ? ["-A", "--deny-ffi"] : ["-A"]);
      return await runProcess([...whelk, home.at("case.mx"), ...args], {
        cwd: folder.path,
        env,
        stdin,
      });
    },
    async [Symbol.asyncDispose]() {
      await shell.close();
      await home[Symbol.asyncDispose]();
    },
  };
}

async function runInTime(shell: Shell, code: string, options: RunOptions): Promise<Outcome> {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), CASE_PATIENCE_MS);
  const outcome = await shell.run(code, { ...options, signal: controller.signal });
  clearTimeout(timer);
  assert(!controller.signal.aborted, `this did not end:\n${code}`);
  return outcome;
}

function check(step: Step, { status, stdout, stderr }: Outcome): void {
  const context = `\n$ ${step.code}\n${stderr}`;
  assertEquals(stdout, step.stdout, `${context}stdout`);
  if (step.status === "fail") assert(status !== 0, `${context}should have failed`);
  else assertEquals(status, step.status, `${context}status`);
  if (step.stderr === false) assertEquals(stderr, "", `${context}stderr`);
  else if (step.stderr === true) assert(stderr !== "", `${context}should have written to stderr`);
  else if (step.stderr !== undefined) assertStringIncludes(stderr, step.stderr, context);
}

export async function play(case_: Case, portable = false): Promise<void> {
  await using sandbox = await openSandbox({ asProcess: case_.asProcess, portable });
  await sandbox.folder.write(case_.files);
  for (const step of case_.steps) check(step, await sandbox.run(step.code, case_));
  if (!case_.checksFiles) return;
  const expected = [...new Map([...case_.files, ...case_.changes])];
  assertEquals(
    Object.fromEntries(await sandbox.folder.read()),
    Object.fromEntries(expected.filter(([, text]) => text !== undefined)),
    "files",
  );
}
