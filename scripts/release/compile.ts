/** The standalone executables. */

import { BuildError, deno } from "./deno.ts";

/** As in scripts/whelk: it saves a long job tens of megabytes. */
const SMALL_YOUNG_HEAP = "--v8-flags=--max-semi-space-size=8";

export const TARGETS: readonly string[] = [
  "x86_64-unknown-linux-gnu",
  "aarch64-unknown-linux-gnu",
  "x86_64-apple-darwin",
  "aarch64-apple-darwin",
  "x86_64-pc-windows-msvc",
];

function nameFor(target: string): string {
  return `whelk-${target}${target.includes("windows") ? ".exe" : ""}`;
}

function explain(error: unknown, target: string): unknown {
  if (!(error instanceof BuildError) || !/denort.*\.zip|download/i.test(error.message)) {
    return error;
  }
  return new BuildError(
    `no executable was made for ${target}: Deno could not download its runtime, denort.\n` +
      `Build where Deno's downloads can be reached, or set DENORT_BIN to a copy of denort ` +
      `for that target.\n\n${error.message}`,
  );
}

/** Compiles the bundle for one target, and gives the executable's path. */
export async function compile(bundle: string, target: string, folder: string): Promise<string> {
  const output = `${folder}/${nameFor(target)}`;
  // One from an earlier build must not pass for the result of a build that failed.
  await Deno.remove(output).catch(() => {});
  try {
    const flags = ["--allow-all", "--no-config", "--no-check", "--no-npm"];
    await deno([
      "compile",
      ...flags,
      SMALL_YOUNG_HEAP,
      "--target",
      target,
      "--output",
      output,
      bundle,
    ]);
  } catch (error) {
    await Deno.remove(output).catch(() => {});
    throw explain(error, target);
  }
  return output;
}

/** Whether an executable for this machine is a working whelk. */
export async function runs(executable: string): Promise<boolean> {
  const command = new Deno.Command(executable, { args: ["-c", "out (1 + 1)"], stdin: "null" });
  return new TextDecoder().decode((await command.output()).stdout) === "2\n";
}

/** Lists the executables that are in the folder, as `sha256sum` does. */
export async function writeChecksums(folder: string): Promise<void> {
  const present = await Array.fromAsync(Deno.readDir(folder), ({ name }) => name);
  let text = "";
  for (const name of TARGETS.map(nameFor).filter((name) => present.includes(name))) {
    const digest = await crypto.subtle.digest("SHA-256", await Deno.readFile(`${folder}/${name}`));
    text += `${new Uint8Array(digest).toHex()}  ${name}\n`;
  }
  if (text !== "") await Deno.writeTextFile(`${folder}/SHA256SUMS`, text);
  else if (present.includes("SHA256SUMS")) await Deno.remove(`${folder}/SHA256SUMS`);
}
