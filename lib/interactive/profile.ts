import { decodeText } from "../data/text.ts";
import { fileSource, type Source } from "../diagnostics/source.ts";
import { fileError } from "../host/errors.ts";
import { denoFileSystem, statIfAny } from "../host/files/system.ts";
import { profilePaths } from "../host/user/profile_paths.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import type { JobStreams } from "../runtime/jobs/job.ts";
import type { Outcome } from "../runtime/jobs/outcome.ts";
import type { Output } from "../streams/io.ts";

/**
 * Runs the user's preload, modules and profile. Their errors are shown, and stop nothing else.
 * Gives an outcome only if one of them called `exit`.
 */
export async function loadProfile(
  shell: Interpreter,
  { stderr }: JobStreams,
  run: (source: Source) => Promise<Outcome>,
): Promise<Outcome | undefined> {
  for (const part of ["preload", "modules", "profile"] as const) {
    // Asked afresh each time, as the preload may set the variables that place the others.
    const path = profilePaths(shell.env, shell.cwd)[part];
    if (path === undefined || statIfAny(denoFileSystem, path) === undefined) continue;
    const text = part === "modules" ? "whelk-package reload" : await read(path, stderr);
    const outcome = await run(fileSource(path, text));
    if (outcome.exited) return outcome;
  }
  return undefined;
}

async function read(path: string, stderr: Output): Promise<string> {
  try {
    return decodeText(Deno.readFileSync(path));
  } catch (error) {
    const { renderDiagnostic } = await import("../diagnostics/render.ts");
    await stderr.write(renderDiagnostic(fileError("read", path, error), { color: false }));
    return "";
  }
}
