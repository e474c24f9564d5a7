import { catalogue } from "../builtins/catalogue.ts";
import { pathOrAddress, resolvePath } from "../host/files/paths.ts";
import { inheritedEnvironment, inheritedFolder } from "../host/inherited.ts";
import { Interpreter } from "../runtime/interpreter.ts";
import { adaptBuiltin, type Builtin } from "./builtin.ts";
import { adaptDataType, type DataType } from "./data_type.ts";
import { execute, type RunOptions, type RunResult } from "./execution.ts";
import { GatheredOutput, gatheredText } from "./output.ts";
import { LazyPipeline, type Pipeline } from "./pipeline.ts";
import { closeShell } from "./stop.ts";
import { templateSource } from "./template.ts";

/** What a shell starts with. */
export interface ShellOptions {
  /** Its working folder; by default the host's. */
  readonly cwd?: string | URL;
  /** Changes to its copy of the host's environment. `undefined` removes a variable. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Starts from an empty environment. */
  readonly clearEnv?: boolean;
  /** Commands to add. */
  readonly builtins?: readonly Builtin[];
  /** Data types to add. */
  readonly types?: readonly DataType[];
  /** Starts programs with `Deno.Command`, even where FFI is allowed. */
  readonly portable?: boolean;
}

/**
 * A shell with its own folder, environment, variables, functions and jobs, which last from one run
 * to the next. Nothing that a script does to them reaches the host process or another shell.
 */
export class Shell implements AsyncDisposable {
  readonly #interpreter: Interpreter;
  #closed?: Promise<void>;

  /** Makes a shell. It opens nothing until code runs. */
  constructor(options: ShellOptions = {}) {
    this.#interpreter = createInterpreter(options);
  }

  /** The working folder, which `cd` changes. */
  get cwd(): string {
    return this.#interpreter.cwd;
  }

  /** Runs a script. It resolves however the script ends: look at the status. */
  async run(code: string, options: RunOptions = {}): Promise<RunResult> {
    const stdout = new GatheredOutput();
    const source = { name: "<script>", text: code };
    const { status, stderr } = await execute(this.#open(), source, stdout, options);
    return { status, stdout: gatheredText(stdout), stderr };
  }

  /** {@link $} in this shell. It may be taken out and used alone. */
  readonly $: typeof $ = (strings, ...values) =>
    new LazyPipeline(async (work) => await work(this.#open()), templateSource(strings, values));

  /** Stops whatever is still running, and closes everything that the shell has open. */
  close(): Promise<void> {
    return this.#closed ??= closeShell(this.#interpreter);
  }

  /** Closes the shell at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #open(): Interpreter {
    if (this.#closed !== undefined) throw new TypeError("the shell is closed");
    return this.#interpreter;
  }
}

/**
 * Runs a template in a new shell. An interpolated value is always data, wherever it stands: a
 * string is one parameter, an array is several, and an object is JSON.
 */
export function $(strings: TemplateStringsArray, ...values: unknown[]): Pipeline {
  return new LazyPipeline(async (work) => {
    const shell = createInterpreter({});
    try {
      return await work(shell);
    } finally {
      await closeShell(shell);
    }
  }, templateSource(strings, values));
}

function createInterpreter(options: ShellOptions): Interpreter {
  const { cwd = ".", env = {}, builtins = [], types = [] } = options;
  const shell = new Interpreter({
    cwd: resolvePath(inheritedFolder(), cwd instanceof URL ? pathOrAddress(cwd) : cwd),
    env: options.clearEnv ? [] : inheritedEnvironment(),
    builtins: catalogue,
    backend: options.portable ? "portable" : undefined,
  });
  for (const [name, value] of Object.entries(env)) {
    if (value === undefined) shell.env.delete(name);
    else shell.env.set(name, value);
  }
  for (const builtin of builtins) shell.commands.addBuiltin(adaptBuiltin(builtin));
  for (const type of types) shell.types.register(adaptDataType(type), type);
  return shell;
}
