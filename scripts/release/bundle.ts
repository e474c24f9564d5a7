/** The command as one file. */

import { dirname } from "node:path";
import { deno } from "./deno.ts";

const ROOT = `${import.meta.dirname}/../..`;
const SHEBANG = "#!/usr/bin/env -S deno run --allow-all --no-config\n";

/** Writes the bundle whole or not at all, because a shell may be starting from it. */
export async function bundle(output: string): Promise<void> {
  const started = new Date();
  const code = await deno([
    "bundle",
    "--quiet",
    "--minify",
    // For Deno's own platform the bundle starts by loading node:module, which doubles start-up.
    "--platform=browser",
    `--config=${ROOT}/.cache/links.json`,
    `${ROOT}/main.ts`,
  ]);
  const draft = `${output}.${Deno.pid}`;
  await Deno.mkdir(dirname(output), { recursive: true });
  await Deno.writeTextFile(draft, SHEBANG + code.replace(/^#!.*\n/, ""), { mode: 0o755 });
  // scripts/whelk builds again if any source is newer, as one edited during this build is.
  await Deno.utime(draft, started, started);
  await Deno.rename(draft, output);
}
