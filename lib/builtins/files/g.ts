import { expandGlob } from "../../host/files/glob.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";
import { candidates, printNames } from "./listing.ts";

const files = { "a.txt": "", "b.txt": "", "c.md": "" };

export const g: Builtin = builtin({
  name: "g",
  aliases: ["!g"],
  summary: "List the files that match a glob, or with `!g` those that do not",
  usage: ["g PATTERN", "<stdin> -> g PATTERN"],
  description: "`*` matches any part of a name, a leading dot too; `?` one character; `[a-z]` " +
    "and `[^a-z]` one of a set. As a method it filters a list of paths. No match is a failure.",
  input: "any",
  output: "json",
  safe: true,
  examples: [
    { code: "out @{ g *.txt }", files, stdout: "a.txt b.txt\n" },
    { code: "out @{ !g *.txt }", files, stdout: "c.md\n" },
    { code: "if { g c.md } then { out found }", files, stdout: "found\n" },
  ],
  async run(call): Promise<void> {
    call.required(0, "a pattern");
    const { cwd, files: { platform } } = call.shell;
    const matches = expandGlob(call.params.join(" "), cwd, { platform });
    if (!call.isMethod && !call.negated) return printNames(call, matches, "\n");
    const paths = new Set(matches.map((match) => call.shell.resolve(match)));
    const names = (await candidates(call))
      .filter((name) => paths.has(call.shell.resolve(name)) !== call.negated);
    return printNames(call, names, call.isMethod ? "" : "\n");
  },
});
