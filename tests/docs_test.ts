/**
 * Runs the examples in the README, docs/ and mod.ts; with arguments, only in pages whose path holds
 * one. The blocks of a page run in order, in one folder and one shell:
 *
 * - `console`: a transcript of stdout and then stderr, whose final newline is not compared;
 * - `murex`: a script that must succeed;
 * - `ts`: a module that must type-check, succeed, and print the `// ` comments that end its
 *   `console.log` lines;
 * - any block with `file=NAME` after its language: a file for the blocks that follow.
 */

import { assert, assertEquals, dirname, join, relative, walk } from "./deps.ts";
import { scratchFolder } from "./harness/folder.ts";
import { openSandbox, type Sandbox } from "./harness/play.ts";
import { denoRun, LINKS, outputOf, ROOT, whelkCommand } from "./harness/process.ts";
import { parseTranscript } from "./harness/transcript.ts";

const FENCE =
  /^(?<indent> *)(?<ticks>`{3,})(?<language>\w*)(?: file=(?<file>\S+))?\n(?<body>[^]*?)^\k<indent>\k<ticks>$/gm;

type Runner = (sandbox: Sandbox, text: string) => Promise<void>;

const RUNNERS: Record<string, Runner | undefined> = {
  async console(sandbox, text) {
    for (const step of parseTranscript(`## example\n${text}`, "the block")[0].steps) {
      const { status, stdout, stderr } = await sandbox.run(step.code);
      const shown = stdout + (/[^\n]$/.test(stdout) ? "\n" : "") + stderr;
      assertEquals(shown.trimEnd(), step.stdout.trimEnd(), `$ ${step.code}`);
      if (stderr === "" || step.status !== 0) assertEquals(status, step.status, `$ ${step.code}`);
    }
  },
  async murex(sandbox, text) {
    const { status, stderr } = await sandbox.run(text);
    assert(status === 0, stderr);
  },
  async ts({ folder, env }, text) {
    const module = folder.at("../example.ts");
    await Deno.writeTextFile(module, moduleOf(text));
    const options = { cwd: folder.path, env: { ...env, NO_COLOR: "1" } };
    const stdout = await outputOf(denoRun(module), options);
    const promised = [...text.matchAll(/console\.log\(.*; \/\/ (.*)$/gm)].map(([, line]) => line);
    assertEquals(stdout.split("\n").slice(0, -1), promised);
  },
};

function moduleOf(example: string): string {
  const library = JSON.stringify(new URL("../mod.ts", import.meta.url));
  return example.replaceAll(/"[^"]*\/mod\.ts"/g, library);
}

async function readPage(path: string) {
  const whole = await Deno.readTextFile(path);
  const text = path.endsWith(".ts") ? whole.replace(/^ \* ?/gm, "") : whole;
  const blocks = [...text.matchAll(FENCE)].map((
    { groups: { indent, language, file, body }, index },
  ) => ({
    language,
    file,
    text: body.replace(new RegExp(`^${indent}`, "gm"), ""),
    line: text.slice(0, index).split("\n").length,
  }));
  return { path, name: relative(ROOT, path), prose: text.replace(FENCE, ""), blocks };
}

const manual = await Array.fromAsync(
  walk(join(ROOT, "docs"), { exts: [".md"] }),
  ({ path }) => path,
);
const pages = await Promise.all(
  [join(ROOT, "README.md"), join(ROOT, "mod.ts"), ...manual.sort()]
    .filter((path) => Deno.args.length === 0 || Deno.args.some((part) => path.includes(part)))
    .map(readPage),
);

for (const { name, blocks } of pages) {
  if (!blocks.some(({ language, file }) => file === undefined && language in RUNNERS)) continue;
  Deno.test(`the examples in ${name}`, async ({ step }) => {
    await using sandbox = await openSandbox();
    await sandbox.run(`alias whelk=${whelkCommand().map((word) => `'${word}'`).join(" ")}`);
    for (const { language, file, text, line } of blocks) {
      const run = RUNNERS[language];
      if (file !== undefined) await sandbox.folder.write({ [file]: text });
      else if (run !== undefined) {
        await step({
          name: `line ${line}`,
          fn: () => run(sandbox, text),
          // What one block opens, a later one may use.
          sanitizeOps: false,
          sanitizeResources: false,
        });
      }
    }
  });
}

const modules = pages.flatMap(({ name, blocks }) =>
  blocks.filter(({ language }) => language === "ts")
    .map(({ text, line }) => [`${name}-${line}.ts`, moduleOf(text)])
);

// All at once, because each check takes in the whole library.
if (modules.length > 0) {
  Deno.test("the TypeScript examples type-check", async () => {
    await using folder = await scratchFolder(new Map(modules));
    await outputOf([Deno.execPath(), "check", LINKS, ...modules.map(([name]) => folder.at(name))]);
  });
}

/** The anchors that GitHub gives a page's headings. */
function anchorsIn(prose: string): string[] {
  return [...prose.matchAll(/^#+ (.*)$/gm)]
    .map(([, title]) => title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
}

Deno.test("every link between pages leads somewhere", async () => {
  const broken = [];
  for (const { path, name, prose } of pages) {
    for (const [link, file, anchor] of prose.matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
      const target = await readPage(file ? join(dirname(path), file) : path).catch(() => undefined);
      const isFound = target && (anchor === undefined || anchorsIn(target.prose).includes(anchor));
      if (!isFound) broken.push(`${name}: ${link}`);
    }
  }
  assertEquals(broken, []);
});
