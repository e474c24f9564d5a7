/** Plays the transcripts; with arguments, only the files whose path holds one of them. */

import { relative, walk } from "./deps.ts";
import { play } from "./harness/play.ts";
import { isDenoBefore } from "./harness/process.ts";
import { parseTranscript } from "./harness/transcript.ts";

const FOLDER = "tests/transcripts";
const paths = await Array.fromAsync(walk(FOLDER, { exts: [".txt"] }), ({ path }) => path);

for (const path of paths.sort()) {
  if (Deno.args.length > 0 && !Deno.args.some((part) => path.includes(part))) continue;
  for (const case_ of parseTranscript(await Deno.readTextFile(path), path)) {
    const name = `${relative(FOLDER, path)}:${case_.line} ${case_.name}`;
    const ignore = isDenoBefore(case_.since ?? "");
    Deno.test(name, { ignore }, () => play(case_));
    if (case_.onBothBackEnds) Deno.test(`${name} (portable)`, { ignore }, () => play(case_, true));
  }
}
