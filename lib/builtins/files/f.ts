import { statIfAny } from "../../host/files/system.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import { candidates, entryAt, printNames } from "./listing.ts";

/** `entry` is the path itself, and `target` what it leads to; they differ for a link. */
type Test = (entry: Deno.FileInfo, target: Deno.FileInfo) => boolean | null;

/** A link that leads nowhere is its own target, and a link's own mode means nothing. */
const hasMode = (bits: number): Test => (_, { mode, isSymlink }) =>
  !isSymlink && ((mode ?? 0) & bits) !== 0;
const isIrregular: Test = (entry) =>
  !(entry.isFile || entry.isDirectory || entry.isSymlink || entry.isFifo || entry.isSocket ||
    entry.isBlockDevice || entry.isCharDevice);

const KINDS: Readonly<Record<string, readonly [help: string, test: Test]>> = {
  f: ["anything but folders and links to them", (_, target) => !target.isDirectory],
  F: ["regular files", (entry) => entry.isFile],
  d: ["folders and links to them", (_, target) => target.isDirectory],
  D: ["folders", (entry) => entry.isDirectory],
  s: ["symbolic links", (entry) => entry.isSymlink],
  l: ["symbolic links", (entry) => entry.isSymlink],
  b: ["block devices", (entry) => entry.isBlockDevice],
  c: ["character devices", (entry) => entry.isCharDevice],
  p: ["FIFOs", (entry) => entry.isFifo],
  S: ["sockets", (entry) => entry.isSocket],
  i: ["files of no known kind", isIrregular],
  "?": ["files of no known kind", isIrregular],
  r: ["readable by someone", hasMode(0o444)],
  w: ["writable by someone", hasMode(0o222)],
  x: ["executable by someone", hasMode(0o111)],
  R: ["readable by the owner", hasMode(0o400)],
  W: ["writable by the owner", hasMode(0o200)],
  X: ["executable by the owner", hasMode(0o100)],
  e: ["readable by the group", hasMode(0o040)],
  Q: ["writable by the group", hasMode(0o020)],
  Z: ["executable by the group", hasMode(0o010)],
  E: ["readable by others", hasMode(0o004)],
  q: ["writable by others", hasMode(0o002)],
  z: ["executable by others", hasMode(0o001)],
  u: ["set-user-ID", hasMode(0o4000)],
  g: ["set-group-ID", hasMode(0o2000)],
  t: ["sticky", hasMode(0o1000)],
};

const files = { "a.txt": "", "src/b.txt": "" };

export const f: Builtin = builtin({
  name: "f",
  summary: "List files by their kind and permissions",
  usage: ["f +LETTERS [-LETTERS]", "<stdin> -> f +LETTERS [-LETTERS]"],
  description: "It keeps what fits any letter after `+` and none after `-`: `f` files, `d` " +
    "folders, `s` links, `r`, `w` and `x` permissions. `f -h` lists every letter. It looks in " +
    "the working folder, or as a method filters a list of paths. No match is a failure.",
  input: "any",
  output: "json",
  safe: true,
  examples: [
    { code: "out @{ f +d }", files, stdout: "src\n" },
    { code: "out @{ g * -> f +fd -d }", files, stdout: "a.txt\n" },
  ],
  async run(call): Promise<void> {
    call.required(0, "letters, such as `+f`");
    if (call.params.some((param) => /^[+-]h$/.test(param))) {
      const help = Object.entries(KINDS).map(([letter, [text]]) => [letter, text]);
      return writeValue(call.frame, Object.fromEntries(help));
    }
    const tests = testsOf(call);
    const names = (await candidates(call)).filter((name) => {
      const entry = entryAt(call, name);
      if (entry === undefined) return false;
      const target = entry.isSymlink && statIfAny(call.shell.files, call.shell.resolve(name));
      const fits = (test: Test): boolean | null => test(entry, target || entry);
      return tests["+"].some(fits) && !tests["-"].some(fits);
    });
    return printNames(call, names, "\n");
  },
});

function testsOf(call: Call): Record<"+" | "-", Test[]> {
  const tests: Record<"+" | "-", Test[]> = { "+": [], "-": [] };
  call.params.forEach(([sign, ...letters], param) => {
    if (sign !== "+" && sign !== "-") throw call.usageError("letters follow a `+` or a `-`", param);
    for (const letter of letters) {
      if (!(letter in KINDS)) {
        throw call.error(`\`f\` has no letter \`${letter}\``, { param, hint: "`f -h` lists them" });
      }
      tests[sign].push(KINDS[letter][1]);
    }
  });
  return tests;
}
