export const ROOT = `${import.meta.dirname}/../..`;
/** The flag that makes @std importable, whether or not JSR can be reached. */
export const LINKS = `--config=${ROOT}/.cache/links.json`;

/** The Deno that builds: the one that `$DENO` names, else the one that is running. */
const DENO = Deno.env.get("DENO") ?? Deno.execPath();

/** A step of the build failed, and the message says all that there is to say. */
export class BuildError extends Error {}

/** Runs a subcommand of Deno and gives its stdout. */
export async function deno(args: readonly string[]): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(DENO, {
    args: [...args],
    env: { NO_COLOR: "1", RUST_BACKTRACE: "0" },
    stdin: "null",
  }).output();
  const decoder = new TextDecoder();
  if (!success) throw new BuildError(`deno ${args[0]} failed:\n${decoder.decode(stderr).trim()}`);
  return decoder.decode(stdout);
}
