/** What `$` gives. */

import { encodeText } from "../data/text.ts";
import type { Source } from "../diagnostics/source.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import type { Output } from "../streams/io.ts";
import { LineSplitter } from "../streams/lines.ts";
import { decodeOutput } from "./decode.ts";
import { execute, type RunOptions, type RunResult, ScriptOutput } from "./execution.ts";
import { failureOf } from "./failure.ts";
import { outputStream } from "./output_stream.ts";

/**
 * Code that runs, once, when it is awaited or its output is asked for. If it fails, or any stage of
 * its last pipeline does, each of these rejects with a {@link PipelineError}.
 */
export interface Pipeline extends Promise<RunResult>, AsyncIterable<string> {
  /** The same code with input, arguments or a way to stop it. */
  with(options: RunOptions): Pipeline;
  /** The output, less one final newline. */
  text(): Promise<string>;
  /** The lines of the output. `for await` on the pipeline itself gives them as they come. */
  lines(): Promise<string[]>;
  /** The output as a value, whatever its data type. An integer past 2⁵³ is a bigint. */
  json<T = unknown>(): Promise<T>;
  /** The exact output. */
  bytes(): Promise<Uint8Array>;
  /** The output as it comes. The code waits for a slow reader, and stops if it cancels. */
  stream(): ReadableStream<Uint8Array>;
}

/** Gives `work` a shell for as long as it needs one. */
export type Lender = <T>(work: (shell: Interpreter) => Promise<T>) => Promise<T>;

interface Finished extends RunResult {
  /** The data type of stdout. */
  readonly type: string;
}

export class LazyPipeline implements Pipeline {
  readonly [Symbol.toStringTag] = "Pipeline";
  readonly #lend: Lender;
  readonly #source: Source;
  readonly #options: RunOptions;
  #finished?: Promise<Finished>;
  #isStreamed = false;

  constructor(lend: Lender, source: Source, options: RunOptions = {}) {
    this.#lend = lend;
    this.#source = source;
    this.#options = options;
  }

  with(options: RunOptions): Pipeline {
    return new LazyPipeline(this.#lend, this.#source, { ...this.#options, ...options });
  }

  then: Pipeline["then"] = (...handlers) => this.#result().then(...handlers);
  catch: Pipeline["catch"] = (handler) => this.#result().catch(handler);
  finally: Pipeline["finally"] = (handler) => this.#result().finally(handler);

  async text(): Promise<string> {
    const { stdout } = await this.#finish();
    return stdout.endsWith("\n") ? stdout.slice(0, -1) : stdout;
  }

  async lines(): Promise<string[]> {
    const splitter = new LineSplitter();
    return splitter.push(await this.bytes()).concat(splitter.end());
  }

  async json<T>(): Promise<T> {
    const { stdout, type } = await this.#finish();
    return await this.#lend((shell) => decodeOutput(shell, stdout, type)) as T;
  }

  async bytes(): Promise<Uint8Array> {
    return encodeText((await this.#finish()).stdout);
  }

  stream(): ReadableStream<Uint8Array> {
    if (this.#isStreamed || this.#finished) throw new TypeError("the pipeline has already run");
    this.#isStreamed = true;
    return outputStream((stdout, cancelled) => {
      const { signal } = this.#options;
      return this.#run(stdout, signal ? AbortSignal.any([signal, cancelled]) : cancelled);
    });
  }

  async *[Symbol.asyncIterator](): AsyncIterator<string> {
    const splitter = new LineSplitter();
    for await (const chunk of this.stream()) yield* splitter.push(chunk);
    yield* splitter.end();
  }

  async #result(): Promise<RunResult> {
    const { status, stdout, stderr } = await this.#finish();
    return { status, stdout, stderr };
  }

  #finish(): Promise<Finished> {
    if (this.#isStreamed) throw new TypeError("the pipeline's output is being streamed");
    return this.#finished ??= this.#gather();
  }

  async #gather(): Promise<Finished> {
    const output = new ScriptOutput();
    const stderr = await this.#run(output, this.#options.signal);
    return { status: 0, stdout: output.text, stderr, type: output.type };
  }

  /** Gives stderr, or throws a `PipelineError`. */
  #run(stdout: Output, signal?: AbortSignal): Promise<string> {
    return this.#lend(async (shell) => {
      const execution = await execute(shell, this.#source, stdout, { ...this.#options, signal });
      const failure = failureOf(execution, this.#source, signal);
      if (failure !== undefined) throw failure;
      return execution.stderr;
    });
  }
}
