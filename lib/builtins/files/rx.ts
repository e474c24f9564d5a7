import { compilePattern } from "../../data/regex/pattern.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";
import { candidates, entryAt, printNames } from "./listing.ts";

const files = { "img1.png": "", "img2.png": "", "logo.png": "" };

export const rx: Builtin = builtin({
  name: "rx",
  aliases: ["!rx"],
  summary: "List the files whose names match a regular expression, or with `!rx` the others",
  usage: ["rx PATTERN", "<stdin> -> rx PATTERN"],
  description: "It looks in the working folder. As a method it filters a list of paths, and only " +
    "those that exist can match. No match is a failure.",
  input: "any",
  output: "json",
  safe: true,
  examples: [
    { code: "out @{ rx '^img[0-9]' }", files, stdout: "img1.png img2.png\n" },
    { code: "out @{ !rx '^img[0-9]' }", files, stdout: "logo.png\n" },
  ],
  async run(call): Promise<void> {
    call.required(0, "a pattern");
    const pattern = await compilePattern(call.params.join(" "));
    const isMatch = (name: string): boolean =>
      pattern.test(name) && (!call.isMethod || entryAt(call, name) !== undefined);
    const names = (await candidates(call)).filter((name) => isMatch(name) !== call.negated);
    return printNames(call, names, call.isMethod ? "" : "\n");
  },
});
