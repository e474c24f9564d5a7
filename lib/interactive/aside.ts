/** Code that the prompt runs for itself: it has no keyboard, and what it prints is gathered. */

import type { Awaitable } from "../data/awaitable.ts";
import { GENERIC } from "../data/codec.ts";
import type { Datum } from "../data/datum.ts";
import { concatBytes, decodeText, encodeText } from "../data/text.ts";
import { LONGEST_TIMER_MS } from "../host/timer.ts";
import { stopJobs } from "../library/stop.ts";
import { Block } from "../runtime/block.ts";
import type { Frame } from "../runtime/frame.ts";
import { runBody } from "../runtime/function.ts";
import { Job } from "../runtime/jobs/job.ts";
import { type Module, Scope } from "../runtime/scope.ts";
import { BrokenPipe, type Input, type Output } from "../streams/io.ts";
import { inputOf } from "../streams/read.ts";
import type { Session } from "./session.ts";

/** The most that is gathered unless a caller says otherwise; the writer is stopped there. */
const DEFAULT_LIMIT = 8 * 1024 * 1024;

/** How to run code aside. */
export interface AsideOptions {
  /** Stops it; by default the `autocomplete-hard-timeout` setting does. */
  readonly signal?: AbortSignal;
  readonly stdin?: Input;
  readonly params?: readonly string[];
  /** Added to a copy of the prompt's variables. */
  readonly variables?: Readonly<Record<string, Datum>>;
  readonly module?: Module;
  readonly stdout?: Gathered;
  /** Sees the job before it starts. */
  readonly prepare?: (job: Job) => unknown;
  /** The code was typed at the prompt. */
  readonly expandsGlobs?: boolean;
}

/** What code that ran aside printed, and how it ended. */
export interface Aside {
  readonly status: number;
  readonly stdout: Gathered;
  readonly stderr: Gathered;
}

/** An output that keeps the start of what it is given. */
export class Gathered implements Output {
  isCut = false;
  #type?: string;
  readonly #chunks: Uint8Array[] = [];
  #room: number;

  constructor(limit: number = DEFAULT_LIMIT, readonly pretty: boolean = false) {
    this.#room = limit;
  }

  get type(): string {
    return this.#type ?? GENERIC;
  }

  get text(): string {
    return decodeText(concatBytes(this.#chunks));
  }

  setType(type: string): void {
    this.#type ??= type;
  }

  write(data: Uint8Array | string): void {
    const bytes = typeof data === "string" ? encodeText(data) : data;
    this.#chunks.push(bytes.subarray(0, Math.max(0, this.#room)));
    this.#room -= bytes.length;
    this.isCut = this.#room < 0;
    if (this.isCut) throw new BrokenPipe(this);
  }

  /** What was gathered, for another command to read. */
  input(): Input {
    return inputOf(concatBytes(this.#chunks), this.type);
  }
}

export async function runAside(
  session: Session,
  work: (frame: Frame) => Awaitable<number>,
  options: AsideOptions = {},
): Promise<Aside> {
  const { shell } = session;
  const { stdin = inputOf(""), stdout = new Gathered(), module = shell.module } = options;
  const signal = options.signal ?? hardTimeout(session);
  const stderr = new Gathered();
  const job = new Job({ stdin: inputOf(""), stdout, stderr }, true);
  options.prepare?.(job);
  const variables = new Map([...shell.variables, ...Object.entries(options.variables ?? {})]);
  const scope = new Scope(module, "whelk", options.params ?? [], variables);
  scope.isTopLevel = options.expandsGlobs === true;
  const stop = (): Promise<void> => stopJobs(shell, (running) => running === job);
  if (signal.aborted) job.interrupt("SIGTERM");
  signal.addEventListener("abort", stop);
  const { status } = await shell.runJob(job, scope, (frame) => {
    frame.status = session.status;
    frame.stdin = stdin;
    return work(frame);
  });
  signal.removeEventListener("abort", stop);
  return { status, stdout, stderr };
}

function hardTimeout(session: Session): AbortSignal {
  const milliseconds = Number(session.setting("autocomplete-hard-timeout"));
  return AbortSignal.timeout(Math.min(Math.max(0, milliseconds), LONGEST_TIMER_MS));
}

/** Runs code that a setting or a definition holds as text, with or without its braces. */
export function runCodeAside(
  session: Session,
  name: string,
  code: string,
  options?: AsideOptions,
): Promise<Aside> {
  const source = { name, text: code.trim(), expandsGlobs: options?.expandsGlobs };
  const compile = (): Block =>
    source.text[0] === "{" ? Block.ofText(source) : Block.ofSource(source);
  return runAside(session, (frame) => runBody(compile(), frame), options);
}
