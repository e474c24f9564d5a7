/** A program's own builtins. */

import { abortable } from "../data/awaitable.ts";
import { GENERIC } from "../data/codec.ts";
import { ShellError, Unwind } from "../diagnostics/error.ts";
import type { CommandBuiltin } from "../runtime/builtin.ts";
import type { Call } from "../runtime/call.ts";
import { writeValue } from "../runtime/typed_io.ts";
import { readableOf } from "../streams/read.ts";
import { ChunkReader } from "./chunks.ts";
import { toValue } from "./values.ts";

/** What a builtin knows about one run of it. */
export interface BuiltinCall {
  /** Its parameters. */
  readonly params: readonly string[];
  /** What is piped into it, in chunks cut anywhere. It is empty if nothing is. */
  readonly stdin: ReadableStream<Uint8Array>;
  /** The data type of `stdin`. */
  readonly type: string;
  /** The shell's working folder. */
  readonly cwd: string;
  /** The shell's environment. */
  readonly env: Readonly<Record<string, string>>;
  /** Aborts when the run is stopped. */
  readonly signal: AbortSignal;
}

/** A command written in JavaScript. */
export interface Builtin {
  /** What scripts call it. It replaces any builtin of that name. */
  readonly name: string;
  /** One line for `help`. */
  readonly summary?: string;
  /** The data type that it writes, if that is not the one that follows from its result. */
  readonly output?: string;
  /**
   * Gives the output, or a promise of it, and throws to fail. The result may be:
   *
   * - a `TransformStream`, which stdin goes through, keeping its type;
   * - a string, bytes, or a stream or async generator of them;
   * - any other data, which is written as JSON; or nothing.
   */
  run(call: BuiltinCall): unknown;
}

export function adaptBuiltin(builtin: Builtin): CommandBuiltin {
  const { name, summary = "A command of the program that embeds whelk", output } = builtin;
  return {
    name,
    summary,
    usage: `${name} [PARAMETER...]`,
    examples: [],
    input: "any",
    output,
    run: (call) =>
      abortable(run(builtin, call), call.signal).catch((thrown) => {
        if (thrown instanceof Unwind || thrown instanceof ShellError) throw thrown;
        const message = thrown instanceof Error ? thrown.message : String(thrown);
        throw call.error(message, { cause: thrown });
      }),
  };
}

async function run(builtin: Builtin, call: Call): Promise<void> {
  const { signal, shell, stdout } = call;
  // A copy, because a loop gives each of its turns the same list.
  const params = [...call.params];
  const stdin = call.isMethod ? readableOf(call.stdin) : ReadableStream.from<Uint8Array>([]);
  const type = call.isMethod ? await call.stdin.type() : GENERIC;
  const env = shell.env.toRecord();
  const result = await builtin.run({ params, stdin, type, cwd: shell.cwd, env, signal });
  if (result === undefined) return;
  const filtered = isTransform(result) ? stdin.pipeThrough(result, { signal }) : undefined;
  const stream = filtered ?? streamOf(result);
  if (stream === undefined) return await writeValue(call.frame, toValue(result), builtin.output);
  const usualType = filtered ? type : typeof result === "string" ? "str" : GENERIC;
  stdout.setType(builtin.output ?? usualType);
  await writeAll(new ChunkReader(stream), call);
}

async function writeAll(reader: ChunkReader, call: Call): Promise<void> {
  const next = (): ReturnType<ChunkReader["read"]> => abortable(reader.read(), call.signal);
  try {
    for (let chunk = await next(); chunk !== null; chunk = await next()) {
      await call.stdout.write(chunk);
      await call.pace();
    }
  } finally {
    reader.cancel();
  }
}

function isTransform(result: unknown): result is ReadableWritablePair<unknown, Uint8Array> {
  return Object(result).writable instanceof WritableStream;
}

function streamOf(result: unknown): ReadableStream<unknown> | undefined {
  if (result instanceof ReadableStream) return result;
  if (typeof result === "string" || result instanceof Uint8Array) {
    return ReadableStream.from([result]);
  }
  const isIterable = Symbol.asyncIterator in Object(result);
  return isIterable ? ReadableStream.from(result as AsyncIterable<unknown>) : undefined;
}
