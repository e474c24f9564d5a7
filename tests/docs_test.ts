/**
 * Runs the examples in the README and docs/; with arguments, only in pages whose path holds one.
 * The blocks of a page run in order, in one folder and one shell:
 *
 * - `console`: a transcript of stdout and then stderr, whose final newline is not compared;
 * - `murex`: a script that must succeed;
 * - `ts`: a module that must succeed, and print the `// ` comments that end its `console.log` lines;
 * - any block with `file=NAME` after its language: a file for the blocks that follow.
 */

import { assert, assertEquals, join, walk } from "./deps.ts";
import { openSandbox, type Sandbox } from "./harness/play.ts";
import { denoRun, outputOf, ROOT, whelkCommand } from "./harness/process.ts";
import { parseTranscript } from "./harness/transcript.ts";

const FENCE = /^( *)(`{3,})(\w*)(?: file=(\S+))?\n([^]*?)^\1\2$/gm;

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
    const library = JSON.stringify(new URL("../mod.ts", import.meta.url));
    await Deno.writeTextFile(module, text.replaceAll(/"[^"]*\/mod\.ts"/g, library));
    const options = { cwd: folder.path, env: { ...env, NO_COLOR: "1" } };
    const stdout = await outputOf(denoRun(module, ["-A", "--check"]), options);
    const promised = [...text.matchAll(/console\.log\(.*; \/\/ (.*)$/gm)].map(([, line]) => line);
    assertEquals(stdout.split("\n").slice(0, -1), promised);
  },
};

const pages = await Array.fromAsync(walk(ROOT + "/docs", { exts: [".md"] }), ({ path }) => path);

for (const path of [join(ROOT, "README.md"), ...pages.sort()]) {
  if (Deno.args.length > 0 && !Deno.args.some((part) => path.includes(part))) continue;
  Deno.test(`the examples in ${path.slice(ROOT.length + 1)}`, async ({ step }) => {
    const page = await Deno.readTextFile(path);
    await using sandbox = await openSandbox();
    await sandbox.run(`alias whelk=${whelkCommand().map((word) => `'${word}'`).join(" ")}`);
    for (const { 1: indent, 3: language, 4: file, 5: body, index } of page.matchAll(FENCE)) {
      const text = body.replace(new RegExp(`^${indent}`, "gm"), "");
      const run = RUNNERS[language];
      if (file !== undefined) await sandbox.folder.write({ [file]: text });
      else if (run !== undefined) {
        await step({
          name: `line ${page.slice(0, index).split("\n").length}`,
          fn: () => run(sandbox, text),
          // What one block opens, a later one may use.
          sanitizeOps: false,
          sanitizeResources: false,
        });
      }
    }
  });
}
