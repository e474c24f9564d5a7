import { catalogue } from "../builtins/catalogue.ts";
import { pathOrAddress } from "../host/files/paths.ts";
import { inheritedEnvironment, inheritedFolder } from "../host/inherited.ts";
import { type StandardStreams, standardStreams } from "../host/stdio/streams.ts";
import { asShellError } from "../runtime/failure.ts";
import { Interpreter } from "../runtime/interpreter.ts";
import { Job, type JobStreams } from "../runtime/jobs/job.ts";
import { Scope } from "../runtime/scope.ts";
import { BROKEN_PIPE_STATUS } from "../runtime/unwind.ts";
import { VERSION } from "../runtime/version.ts";
import { BrokenPipe } from "../streams/io.ts";
import { leave } from "./leave.ts";
import { HELP, type Options, parseOptions } from "./options.ts";
import { chooseScript } from "./script.ts";
import { withSignals } from "./signals.ts";

/** Runs the `whelk` command, and gives its status. */
export async function main(args: readonly string[]): Promise<number> {
  const streams = standardStreams();
  try {
    const status = await dispatch(await parseOptions(args), args, streams);
    await streams.stdout.flush();
    await streams.stderr.flush();
    return status;
  } catch (thrown) {
    if (thrown instanceof BrokenPipe) return BROKEN_PIPE_STATUS;
    const error = asShellError(thrown);
    const { renderDiagnostic } = await import("../diagnostics/render.ts");
    await streams.stderr.write(renderDiagnostic(error, { color: usesColour(streams) }));
    await streams.stderr.flush();
    return error.status;
  }
}

function usesColour({ stderr }: StandardStreams): boolean {
  return stderr.isTerminal === true && !Deno.noColor;
}

async function dispatch(
  options: Options,
  args: readonly string[],
  streams: StandardStreams,
): Promise<number> {
  const { switches, operands } = options;
  if (switches.has("help") || switches.has("version")) {
    await streams.stdout.write(switches.has("help") ? HELP : `whelk ${VERSION}\n`);
    return 0;
  }
  if (switches.has("check")) {
    return (await import("./check.ts")).checkFiles(operands, streams.stderr, usesColour(streams));
  }
  const shell = createShell(args);
  shell.isDebugging = switches.has("debug");
  const script = await chooseScript(options, streams.stdin);
  const jobStreams = await withTerminalInput(streams);
  const run = (text: string): Promise<unknown> =>
    shell.run({ name: "<flags>", text }, new Job(jobStreams));
  if (switches.has("echo")) await run("config set proc echo true");
  if (switches.has("quiet")) await run("config set shell quiet true");
  shell.isInteractive = !switches.has("run-tests") && (!script || switches.has("interactive"));
  if (!shell.isInteractive && (switches.has("login") || switches.has("load-modules"))) {
    const { loadProfile } = await import("../interactive/profile.ts");
    const ending = await loadProfile(
      shell,
      jobStreams,
      (source) => shell.run(source, new Job(jobStreams)),
    );
    if (ending !== undefined) return ending.status;
  }
  const runScript = async (): Promise<number> => {
    if (script === undefined) return 0;
    const { source, args } = script;
    const job = new Job(jobStreams);
    job.title = source.name;
    return (await shell.run(source, job, { args, mode: options.mode })).status;
  };
  const runTests = async (): Promise<number> => {
    const { runAllTests } = await import("../builtins/testing/run.ts");
    const scope = new Scope(shell.module, "--run-tests", []);
    return (await shell.runJob(new Job(jobStreams), scope, (at) => runAllTests(at, runScript)))
      .status;
  };
  if (!shell.isInteractive) {
    return withSignals(shell, streams, switches.has("run-tests") ? runTests : runScript);
  }
  const { runInteractive } = await import("../interactive/main.ts");
  const status = await runInteractive(shell, jobStreams, script && runScript);
  await leave(shell);
  return status;
}

function createShell(args: readonly string[]): Interpreter {
  const env = inheritedEnvironment();
  const backend = env.get("WHELK_BACKEND");
  // scripts/whelk names itself, as Deno cannot tell what started it.
  const executable = env.get("WHELK_LAUNCHER") ?? ownExecutable();
  env.delete("WHELK_LAUNCHER");
  return new Interpreter({
    cwd: inheritedFolder(),
    env,
    builtins: catalogue,
    argv: [executable, ...args],
    backend: backend === "posix" || backend === "portable" ? backend : undefined,
  });
}

/** The standalone executable, or else the module, whose first line says how to run it. */
function ownExecutable(): string {
  return Deno.build.standalone ? Deno.execPath() : pathOrAddress(new URL(Deno.mainModule));
}

/** The terminal has one owner, so that a read that was given up cannot take the next key. */
async function withTerminalInput(streams: StandardStreams): Promise<JobStreams> {
  if (!streams.stdin.isTerminal) return streams;
  return { ...streams, stdin: (await import("../host/terminal/terminal.ts")).terminalInput() };
}
