import { loadParseArgs } from "../../lib/deps.ts";
import { bundle } from "./bundle.ts";
import { compile, runs, TARGETS, writeChecksums } from "./compile.ts";
import { BuildError } from "./deno.ts";

const USAGE = `usage: scripts/build [--out FOLDER] [--compile [TARGET]]

Writes whelk.js, the command as one file, into dist/ or FOLDER (relative to the checkout).
--compile also writes standalone executables and SHA256SUMS, for TARGET or for all of:

${TARGETS.map((target) => `  ${target}`).join("\n")}

DENO names the Deno to build with. DENORT_BIN names its runtime, which is otherwise downloaded.
A runtime serves one target, so with DENORT_BIN the default is this machine's.`;

async function compileAll(
  script: string,
  targets: readonly string[],
  folder: string,
): Promise<void> {
  try {
    for (const target of targets) {
      const executable = await compile(script, target, folder);
      console.log(executable);
      if (target === Deno.build.target && !await runs(executable)) {
        console.error(`warning: ${executable} does not run as whelk; is DENORT_BIN a real denort?`);
      }
    }
  } finally {
    await writeChecksums(folder);
  }
}

const { parseArgs } = await loadParseArgs();
const { _: extra, help, compile: target, out = "dist", ...unknown } = parseArgs(Deno.args, {
  boolean: ["help"],
  string: ["compile", "out"],
});
const valid = out !== "" && extra.length === 0 && (!target || TARGETS.includes(target));
if (help || !valid || Object.keys(unknown).length > 0) {
  console[help ? "log" : "error"](USAGE);
  Deno.exit(help ? 0 : 2);
}

try {
  const script = `${out}/whelk.js`;
  await bundle(script);
  console.log(script);
  const usual = Deno.env.has("DENORT_BIN") ? [Deno.build.target] : TARGETS;
  if (target !== undefined) await compileAll(script, target ? [target] : usual, out);
} catch (error) {
  if (!(error instanceof BuildError)) throw error;
  console.error(`error: ${error.message}`);
  Deno.exit(1);
}
