/** Makes the shell that a command line asks for, and runs its script, its tests or its prompt. */

import { catalogue } from "../builtins/catalogue.ts";
import type { Source } from "../diagnostics/source.ts";
import { pathOrAddress } from "../host/files/paths.ts";
import { inheritedEnvironment, inheritedFolder } from "../host/inherited.ts";
import type { StandardStreams } from "../host/stdio/streams.ts";
import { Interpreter } from "../runtime/interpreter.ts";
import { Job, type JobStreams } from "../runtime/jobs/job.ts";
import type { Outcome } from "../runtime/jobs/outcome.ts";
import { Scope } from "../runtime/scope.ts";
import { refuseDebugger } from "./debugger.ts";
import { leave } from "./leave.ts";
import type { Options } from "./options.ts";
import { chooseScript, type Script } from "./script.ts";
import { withSignals } from "./signals.ts";

export async function runShell(options: Options, streams: StandardStreams): Promise<number> {
  const { switches } = options;
  const script = await chooseScript(options, streams.stdin);
  const session = new Session(options, await withTerminalInput(streams), script);
  await session.applySwitches();
  const wantsPrompt = script === undefined || switches.has("interactive");
  if (wantsPrompt && !switches.has("run-tests")) return await session.runPrompt();
  return await withSignals(session.shell, streams, async () => {
    const wantsProfile = switches.has("login") || switches.has("load-modules");
    const ending = wantsProfile ? await session.loadProfile() : undefined;
    return ending?.status ??
      await (switches.has("run-tests") ? session.runTests() : session.runScript());
  });
}

class Session {
  readonly shell: Interpreter;

  constructor(readonly options: Options, readonly streams: JobStreams, readonly script?: Script) {
    this.shell = createShell(options.args);
  }

  async applySwitches(): Promise<void> {
    const { switches } = this.options;
    const name = "<flags>";
    this.shell.isDebugging = switches.has("debug");
    if (switches.has("echo")) await this.#run({ name, text: "config set proc echo true" });
    if (switches.has("quiet")) await this.#run({ name, text: "config set shell quiet true" });
  }

  /** Gives an outcome if the profile has ended the shell, as a signal does where there is no prompt. */
  async loadProfile(): Promise<Outcome | undefined> {
    const { loadProfile } = await import("../interactive/profile.ts");
    return loadProfile(this.shell, this.streams, async (source) => {
      const outcome = await this.#run(source);
      return outcome.signal === undefined ? outcome : { ...outcome, exited: true };
    });
  }

  async runScript(): Promise<number> {
    if (this.script === undefined) return 0;
    const { source, args } = this.script;
    const job = new Job(this.streams);
    job.title = source.name;
    return (await this.shell.run(source, job, { args, mode: this.options.mode })).status;
  }

  async runTests(): Promise<number> {
    const { runAllTests } = await import("../builtins/testing/run.ts");
    const [job, scope] = [new Job(this.streams), new Scope(this.shell.module, "--run-tests", [])];
    const outcome = this.shell.runJob(job, scope, (at) => runAllTests(at, () => this.runScript()));
    return (await outcome).status;
  }

  async runPrompt(): Promise<number> {
    const { runInteractive } = await import("../interactive/main.ts");
    const { shell, streams, script } = this;
    shell.isInteractive = true;
    refuseDebugger();
    const status = await runInteractive(shell, streams, script && (() => this.runScript()));
    await leave(shell);
    return status;
  }

  #run(source: Source): Promise<Outcome> {
    return this.shell.run(source, new Job(this.streams));
  }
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
