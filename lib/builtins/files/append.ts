import { statIfAny } from "../../host/files/system.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { copyBytes } from "../../streams/read.ts";
import { awaitFirstByte, Destination, WRITE_FLAGS } from "./destination.ts";
import { streamToFile } from "./stream_to_file.ts";
import { copyWholeLines } from "./whole_lines.ts";

export const appendToFile: Builtin = builtin({
  name: ">>",
  aliases: ["fappend"],
  summary: "Add the input to the end of a file",
  usage: "<stdin> >> [FLAGS] FILE",
  description: "Lines are added whole, so many jobs can share one log. If an earlier stage " +
    "names the file, the write waits for the whole input, and adds nothing should a stage fail.",
  flags: WRITE_FLAGS,
  input: "any",
  examples: [
    { code: "out one >> list; out two >> list; open list", stdout: "one\ntwo\n" },
    { code: "open list >> list; open list", files: { list: "again\n" }, stdout: "again\nagain\n" },
  ],
  run,
});

async function run(call: Call): Promise<void> {
  const destination = new Destination(call);
  const { input, path } = destination;
  await awaitFirstByte(call, input);
  const info = statIfAny(call.shell.files, path);
  if (destination.isDryRun) {
    return (await import("./dry_run.ts")).showChange(destination, true, info);
  }
  if (await destination.mustWait(info)) {
    return (await import("./spooled_write.ts")).appendAtEnd(destination, info);
  }
  const copy = info?.isFile === false ? copyBytes : copyWholeLines;
  return streamToFile(destination, true, (output) => copy(input, output));
}
