import { abortable } from "../../data/awaitable.ts";
import { compareText } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { readText, writeValue } from "../../runtime/typed_io.ts";
import { flagsIn, plainPage } from "./manual_text.ts";
import { Programs } from "./programs.ts";

export const manGetFlags = builtin({
  name: "man-get-flags",
  summary: "List the flags in a program's manual page",
  usage: ["man-get-flags [-d] PROGRAM -> <stdout>", "<stdin> -> man-get-flags [-d] -> <stdout>"],
  description: "Piped text may also be what a program prints for --help.",
  flags: { "--descriptions": { aliases: ["-d"], help: "Give a map of flags to what they do" } },
  input: ["*", "str"],
  output: "json",
  safe: true,
  opensNoFiles: true,
  examples: [{
    code: 'out "  -q, --quiet   Say nothing. Not even errors." -> man-get-flags -d -> [[/-q]]',
    stdout: "Say nothing",
  }],
  async run(call) {
    const flags = call.flags();
    const found = await flagsFor(call, flags.rest[0]);
    const names = [...found.keys()].sort(compareText);
    await writeValue(call.frame, flags.has("--descriptions") ? Object.fromEntries(found) : names);
  },
});

async function flagsFor(call: Call, program?: string): Promise<ReadonlyMap<string, string>> {
  if (call.isMethod) return flagsIn(plainPage(await readText(call.stdin)));
  if (program === undefined) throw call.usageError("`man-get-flags` needs a program's name");
  const manual = await abortable(call.shell.state(Programs).manual(program), call.signal);
  return manual?.flags ?? new Map();
}
