import { ShellError } from "../../diagnostics/error.ts";
import { placeOf } from "../../host/files/scratch.ts";
import { Rewrite, untouchedNote } from "../../host/rewrite/rewrite.ts";
import { Progress } from "../../streams/progress.ts";
import type { Destination } from "./destination.ts";
import { inStoredForm } from "./stored_form.ts";

/** Replaces a file with the whole input, or leaves it be. `before` is how it was at the start. */
export async function replaceAtEnd(
  destination: Destination,
  before?: Deno.FileInfo,
): Promise<void> {
  const { call, path, name } = destination;
  const note = untouchedNote(name, before);
  const conflict = `something else changed \`${name}\` while it was being rewritten`;
  let hasOverwritten = false;
  const rewrite = new Rewrite({
    files: call.shell.files,
    place: placeOf(call.shell),
    path,
    name,
    before,
    backup: destination.has("--backup"),
    signal: call.signal,
    onConflict(): void {
      hasOverwritten = destination.isForced;
      if (hasOverwritten) return;
      throw new ShellError(conflict, {
        hint: "run it again or, to overwrite that change, run it in `unsafe { ... }`",
        note: `${name} was left with that change, and not rewritten`,
      });
    },
  });
  await destination.untilInterrupted(note, async () => {
    using progress = new Progress(call.stderr, name);
    try {
      const input = await inStoredForm(destination, before);
      for (let chunk = await input.read(); chunk !== null; chunk = await input.read()) {
        call.signal.throwIfAborted();
        progress.add(chunk.length);
        await rewrite.write(chunk);
      }
      await destination.checkUpstream(note);
      await rewrite.commit();
    } finally {
      rewrite.close();
    }
  });
  if (!hasOverwritten) return;
  const { location } = call;
  await call.frame.report({
    severity: "warning",
    message: conflict,
    location,
    note: "that change is lost",
  });
}
