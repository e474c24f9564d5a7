/** What `$` gives. */

import { encodeText } from "../data/text.ts";
import type { Source } from "../diagnostics/source.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import type { Output } from "../streams/io.ts";
import { LineSplitter } from "../streams/lines.ts";
import { decodeOutput } from "./decode.ts";
import { execute, type RunOptions, type RunResult } from "./execution.ts";
import { failureOf } from "./failure.ts";
import { GatheredOutput, outputStream } from "./output.ts";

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
  /**
   * The output as a value, whatever its data type; plain text must be JSON. An integer past 2⁵³ is
   * a bigint.
   */
  json<T = unknown>(): Promise<T>;
  /** The exact output. */
  bytes(): Promise<Uint8Array>;
  /** The output as it comes. The code waits for a slow reader, and stops if it cancels. */
  stream(): ReadableStream<Uint8Array>;
}

/** Gives `work` a shell for as long as it needs one. */
export type Lender = <T>(work: (shell: Interpreter) => Promise<T>) => Promise<T>;

/** A run that has succeeded. */
interface Finished {
  /** It may be closed by now, but still has the data types and settings of the output. */
  readonly shell: Interpreter;
  readonly stderr: string;
}

export class LazyPipeline implements Pipeline {
  readonly [Symbol.toStringTag] = "Pipeline";
  readonly #lend: Lender;
  readonly #source: Source;
  readonly #options: RunOptions;
  readonly #output = new GatheredOutput();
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
    const { stdout } = await this.#result();
    return stdout.endsWith("\n") ? stdout.slice(0, -1) : stdout;
  }

  async lines(): Promise<string[]> {
    const splitter = new LineSplitter();
    return splitter.push(await this.bytes()).concat(splitter.end());
  }

  async json<T>(): Promise<T> {
    return await decodeOutput((await this.#finish()).shell, this.#output) as T;
  }

  async bytes(): Promise<Uint8Array> {
    return encodeText((await this.#result()).stdout);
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
    const { stderr } = await this.#finish();
    return { status: 0, stdout: this.#output.text, stderr };
  }

  #finish(): Promise<Finished> {
    if (this.#isStreamed) throw new TypeError("the pipeline's output is being streamed");
    return this.#finished ??= this.#run(this.#output, this.#options.signal);
  }

  #run(stdout: Output, signal?: AbortSignal): Promise<Finished> {
    return this.#lend(async (shell) => {
      const execution = await execute(shell, this.#source, stdout, { ...this.#options, signal });
      const failure = failureOf(execution, this.#source, signal);
      if (failure !== undefined) throw failure;
      return { shell, stderr: execution.stderr };
    });
  }
}
