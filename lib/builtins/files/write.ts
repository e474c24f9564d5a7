import { statIfAny } from "../../host/files/system.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { copyBytes } from "../../streams/read.ts";
import { awaitFirstByte, Destination, WRITE_FLAGS } from "./destination.ts";
import { streamToFile } from "./stream_to_file.ts";

const LOG = { "app.log": "ok 1\nerror 2\nok 3\n" };

export const write: Builtin = builtin({
  name: ">",
  aliases: ["|>", "fwrite"],
  summary: "Write the input to a file, in place of what it held",
  usage: ["<stdin> |> [FLAGS] FILE", "> FILE"],
  description: "If an earlier stage names the file, the write waits for the whole input and " +
    "then replaces the file, all or nothing; should any earlier stage fail, the file stays as it " +
    "was. Otherwise the file is emptied and written as the data comes. With no input, it makes " +
    "an empty file.",
  flags: { ...WRITE_FLAGS, "--backup": { help: "Keep the old content as FILE.bak" } },
  input: "any",
  examples: [
    { code: "out hello |> note.txt; open note.txt", stdout: "hello\n" },
    {
      code: "open app.log | match error |> app.log; open app.log",
      files: LOG,
      stdout: "error 2\n",
    },
    {
      code: "open app.log | match ok |> --dry-run app.log",
      files: LOG,
      stdout: "--- app.log\n+++ app.log\n@@ -1,3 +1,2 @@\n ok 1\n-error 2\n ok 3\n",
    },
  ],
  run,
});

async function run(call: Call): Promise<void> {
  const destination = new Destination(call);
  const { input, path } = destination;
  const before = fileAtStart(call, path);
  await awaitFirstByte(call, input);
  const info = statIfAny(call.shell.files, path);
  if (destination.isDryRun) {
    return (await import("./dry_run.ts")).showChange(destination, false, info);
  }
  if (!await destination.mustWait(info)) {
    return streamToFile(destination, false, (output) => copyBytes(input, output));
  }
  if (!destination.isRegular(info)) {
    return (await import("./spooled_write.ts")).appendAtEnd(destination, info);
  }
  return (await import("./waiting_write.ts")).replaceAtEnd(destination, before);
}

/** The file as it was before the earlier stages could read it. */
function fileAtStart({ shell, upstream }: Call, path: string): Deno.FileInfo | undefined {
  if (upstream?.firstLook?.has(path)) return upstream.firstLook.get(path);
  // The name was not known that early, but a later time on the file still gives a change away.
  const info = statIfAny(shell.files, path);
  const changedAt = info?.mtime?.getTime() ?? 0;
  const isLater = upstream && upstream.startedAt < changedAt && changedAt <= Date.now();
  return info && isLater ? { ...info, mtime: new Date(upstream.startedAt) } : info;
}
