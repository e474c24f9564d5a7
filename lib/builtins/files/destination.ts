import type { Awaitable } from "../../data/awaitable.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { Flag } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Flags } from "../../runtime/flags.ts";
import { discard, type Input, type Output } from "../../streams/io.ts";
import { inputOf } from "../../streams/read.ts";

/** The flags that `>` and `>>` share. */
export const WRITE_FLAGS: Readonly<Record<string, Flag>> = {
  "--wait-for-eof": {
    aliases: ["-w"],
    help: "Wait for the whole input, even if no earlier stage names the file",
  },
  "--ignore-pipeline-check": {
    aliases: ["-i", "--ignore-pipeline"],
    help: "Write as the data comes, even if an earlier stage names the file",
  },
  "--dry-run": { help: "Print the change as a unified diff, and write nothing" },
};

/** The file that one call of `>` or `>>` writes, and what its flags ask for. */
export class Destination {
  /** The file as the user spelled it. */
  readonly name: string;
  readonly path: string;
  /** With nothing piped in, it is empty: the script's own stdin is not for the file. */
  readonly input: Input;
  readonly #flags?: Flags;
  #isNamed?: boolean;

  constructor(readonly call: Call) {
    // A lone parameter is the file, whatever it looks like.
    this.#flags = call.params.length === 1 ? undefined : call.flags();
    const names = this.#flags?.rest ?? call.params;
    if (names.length > 1) {
      throw call.error(`\`${call.name}\` writes one file, and was given ${names.length}`, {
        param: this.#flags?.positions[1],
        hint: "put a name that has spaces in quotes",
      });
    }
    if (!names[0]) throw call.usageError(`\`${call.name}\` needs a file name`);
    const waits = ["--wait-for-eof", "--backup"].find((flag) => this.has(flag));
    if (waits !== undefined && this.has("--ignore-pipeline-check")) {
      throw call.error(`\`${waits}\` waits for the whole input, so it cannot go with \`-i\``);
    }
    this.name = names[0];
    this.path = call.shell.resolve(this.name);
    this.input = call.isMethod ? call.stdin : inputOf("");
  }

  has(flag: string): boolean {
    return this.#flags?.has(flag) ?? false;
  }

  /** The write is to be shown, not done. */
  get isDryRun(): boolean {
    return this.has("--dry-run") || this.call.frame.job.previewsWrites;
  }

  /** The user has asked for the write to go ahead whatever happens. */
  get isForced(): boolean {
    return this.call.frame.mode === "unsafe";
  }

  /** The shell's own stream, if one is named. It needs no permission, and exists on Windows too. */
  get stream(): Output | undefined {
    if (this.name === "/dev/null") return discard;
    if (this.name === "/dev/stdout") return this.call.stdout;
    return this.name === "/dev/stderr" ? this.call.stderr : undefined;
  }

  /** Whether it is, or will be, a regular file. `info` is the file that is there now. */
  isRegular(info?: Deno.FileInfo): boolean {
    return this.stream === undefined && info?.isFile !== false;
  }

  /** Whether to wait for the whole input. `info` is the file that is there now. */
  mustWait(info?: Deno.FileInfo): Awaitable<boolean> {
    if (this.has("--ignore-pipeline-check")) return false;
    if (this.has("--wait-for-eof") || this.has("--backup")) return true;
    if (info?.isFile === false) return false;
    // A download can break at any byte, and half of one must not pass for the whole.
    if (/^https?:\/\//.test(this.input.origin ?? "")) return true;
    return info === undefined ? this.#wasTakenAway() : this.isNamed(info);
  }

  /** Whether a file that a stage was given is gone. A block or script may clear away its own. */
  #wasTakenAway(): Awaitable<boolean> {
    const { upstream } = this.call;
    return upstream?.firstLook?.get(this.path)?.isFile === true && upstream.isGiven(this.path);
  }

  /** Whether an earlier stage names the file, which is there. */
  async isNamed(info: Deno.FileInfo): Promise<boolean> {
    if (this.call.upstream === undefined) return false;
    const { isNamedUpstream } = await import("./naming.ts");
    return this.#isNamed ??= await isNamedUpstream(this.call, this.path, info);
  }

  /** Fails if the input, which has ended, may not be all that it should have been. */
  async checkUpstream(note: string): Promise<void> {
    const failure = await this.call.upstream?.failure();
    this.call.signal.throwIfAborted();
    if (failure === undefined || this.isForced) return;
    const { name, status, location, problem = `failed with status ${status}` } = failure;
    throw new ShellError(`\`${name}\` ${problem}`, {
      location,
      hint: "to write the file anyway, run the pipeline in `unsafe { ... }`",
      note,
    });
  }

  /** Runs a waiting write and, if the user interrupts it, says that nothing was lost. */
  async untilInterrupted(note: string, write: () => Promise<void>): Promise<void> {
    try {
      await write();
    } catch (error) {
      const { frame, location } = this.call;
      if (error === frame.job.interruption) {
        await frame.report({ severity: "warning", message: "interrupted", location, note });
      }
      throw error;
    }
  }
}

/** Waits for the first byte or the end of an input, and leaves it unread. */
export async function awaitFirstByte(call: Call, input: Input): Promise<void> {
  const first = await input.read();
  if (first !== null) input.unread(first);
  call.signal.throwIfAborted();
}
