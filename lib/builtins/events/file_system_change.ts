import { fileError } from "../../host/errors.ts";
import { splitPath } from "../../host/files/paths.ts";
import { statIfAny } from "../../host/files/system.ts";
import type { EventType, Handler } from "./handler.ts";

/** Fires for each change to a file, or to what is directly in a folder, one after another. */
export const onFileSystemChange: EventType = {
  parse(interrupt, call): string {
    try {
      return call.shell.files.realPathSync(call.shell.resolve(interrupt));
    } catch (error) {
      throw fileError("watch", interrupt, error);
    }
  },
  watch(handler): () => void {
    const { interrupt: path, shell: { files } } = handler;
    // A file is watched through its folder, since saving it often puts another in its place.
    const isFolder = statIfAny(files, path)?.isDirectory;
    let watcher: Deno.FsWatcher;
    try {
      watcher = Deno.watchFs(isFolder ? path : splitPath(path).folder, { recursive: false });
    } catch (error) {
      throw fileError("watch", path, error);
    }
    const stop = new AbortController();
    follow(watcher, handler, isFolder ? undefined : path, stop.signal);
    return () => {
      if (!stop.signal.aborted) watcher.close();
      stop.abort();
    };
  },
};

async function follow(
  watcher: Deno.FsWatcher,
  handler: Handler,
  only: string | undefined,
  stop: AbortSignal,
): Promise<void> {
  // Not `for await`, which closes the watcher a second time on leaving.
  const changes = watcher[Symbol.asyncIterator]();
  while (!stop.aborted) {
    const { value: change } = await changes.next().catch(() => ({ value: undefined }));
    if (change === undefined || stop.aborted) return;
    const { kind, paths }: Deno.FsEvent = change;
    // A rename comes once for each name, and then again with both.
    if (paths.length !== 1 || (only ?? paths[0]) !== paths[0]) continue;
    const operation = operationOf(kind, statIfAny(handler.shell.files, paths[0]));
    if (operation !== undefined) await handler.fire({ Path: paths[0], Operation: operation });
  }
}

/** Deno does not tell a write from a change of mode, but only a write moves both times. */
function operationOf(
  kind: Deno.FsEvent["kind"],
  now: Deno.FileInfo | undefined,
): string | undefined {
  if (kind === "create" || kind === "remove") return kind;
  if (kind === "rename") return now === undefined ? "rename" : "create";
  if (kind !== "modify") return undefined;
  return now?.ctime && now.mtime && now.ctime > now.mtime ? "chmod" : "write";
}
