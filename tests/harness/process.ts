import { decodeText, encodeText } from "../../lib/data/text.ts";
import { fileURLToPath, join } from "../deps.ts";

/** The checkout. */
export const ROOT = join(fileURLToPath(import.meta.url), "../../..");

/** The flag that makes @std importable, whether or not JSR can be reached. */
export const LINKS = `--config=${join(ROOT, ".cache/links.json")}`;

export interface Outcome {
  status: number;
  stdout: string;
  stderr: string;
}

export interface ProcessOptions {
  readonly cwd?: string;
  readonly env?: Record<string, string>;
  readonly clearEnv?: boolean;
  readonly stdin?: string;
}

/** Only a hang takes this long, however busy the machine. */
export const PATIENCE_MS = 120_000;

/** Whether programs are installed. A test that needs a missing one is skipped, and so is listed. */
export function hasPrograms(...names: string[]): boolean {
  const args = ["-c", 'for name; do command -v "$name" || exit; done', "sh", ...names];
  return Deno.build.os !== "windows" && new Deno.Command("sh", { args }).outputSync().success;
}

/** Runs a program to its end. */
export async function runProcess(
  [program, ...args]: readonly string[],
  { stdin = "", ...options }: ProcessOptions = {},
): Promise<Outcome> {
  const stdio = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
  const child = new Deno.Command(program, { ...options, ...stdio, args }).spawn();
  let hasHung = false;
  const timer = setTimeout(() => (hasHung = true, child.kill("SIGKILL")), PATIENCE_MS);
  // The program need not read its input.
  const fed = ReadableStream.from([encodeText(stdin)]).pipeTo(child.stdin).catch(() => {});
  const [{ code, stdout, stderr }] = await Promise.all([child.output(), fed]);
  clearTimeout(timer);
  // A test that expects a failure must not take a hang for one.
  if (hasHung) throw new Error(`this did not end: ${program} ${args.join(" ")}`);
  return { status: code, stdout: decodeText(stdout), stderr: decodeText(stderr) };
}

/** Runs a program that must succeed, and gives its stdout. */
export async function outputOf(argv: readonly string[], options?: ProcessOptions): Promise<string> {
  const { status, stdout, stderr } = await runProcess(argv, options);
  if (status !== 0) throw new Error(`${argv.join(" ")} ended with ${status}:\n${stderr}`);
  return stdout;
}

/** Whether the tests are running on a Deno older than `version`. */
export function isDenoBefore(version: string): boolean {
  return Deno.version.deno.localeCompare(version, "en", { numeric: true }) < 0;
}

/** The command line that runs a module with this Deno and the checkout's links to @std. */
export function denoRun(module: string, permissions: readonly string[] = ["-A"]): string[] {
  return [Deno.execPath(), "run", "--quiet", "--no-prompt", LINKS, ...permissions, module];
}

/** The command line of whelk, from source. */
export function whelkCommand(permissions?: readonly string[]): string[] {
  return denoRun(join(ROOT, "main.ts"), permissions);
}
