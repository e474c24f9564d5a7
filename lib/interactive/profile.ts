import { decodeText } from "../data/text.ts";
import { denoFileSystem, fileError, statIfAny } from "../host/files.ts";
import { profilePaths } from "../host/profile_paths.ts";
import { Block } from "../runtime/block.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import { Job, type JobStreams } from "../runtime/job.ts";
import { Scope } from "../runtime/scope.ts";

/** Runs the user's preload, modules and profile. Their errors are shown, and stop nothing else. */
export async function loadProfile(shell: Interpreter, streams: JobStreams): Promise<void> {
  // Asked afresh each time, as the preload may set the variables that place the others.
  const existing = (name: "preload" | "modules" | "profile"): string | undefined => {
    const path = profilePaths(shell.env, shell.cwd)[name];
    return path && statIfAny(denoFileSystem, path) ? path : undefined;
  };
  await runFile(shell, streams, existing("preload"));
  if (existing("modules")) {
    await shell.run({ name: "<modules>", text: "whelk-package reload" }, new Job(streams));
  }
  await runFile(shell, streams, existing("profile"));
}

async function runFile(shell: Interpreter, streams: JobStreams, path?: string): Promise<void> {
  if (path === undefined) return;
  const scope = new Scope(shell.module, path, [], shell.variables);
  scope.isTopLevel = true;
  await shell.runJob(new Job(streams), scope, async (frame) => {
    const bytes = await Deno.readFile(path).catch((error) => {
      throw fileError("read", path, error);
    });
    return await Block.ofSource({ name: path, text: decodeText(bytes) }).run(frame);
  });
}
