/** What a stage has named and how it has failed, which a later `|>` decides by. */

import type { Location } from "../../diagnostics/source.ts";

/** A parameter that might name a file, and the folder that it would be relative to. */
export interface Mention {
  readonly word: string;
  readonly cwd: string;
}

/** A command that failed. */
export interface Failure {
  readonly name: string;
  readonly status: number;
  readonly location: Location;
  /** Why its output is not all there, if the status does not say: it follows the name. */
  readonly problem?: string;
}

const MAX_MENTIONS = 20_000;
/** Each word is kept by every enclosing trace, which deep recursion could not afford. */
const MAX_TRACE_DEPTH = 32;
const LONGEST_PATH = 4096;

/** Records the parameters and the first failure of all the commands inside one stage. */
export class Trace {
  failure?: Failure;
  /** Words by folder, or undefined once there were too many to keep. */
  #words: Map<string, Set<string>> | undefined = new Map();
  #count = 0;
  #forgiving?: Trace;
  readonly #depth: number;

  constructor(readonly outer: Trace | undefined, readonly isForgiving: boolean = false) {
    this.#depth = outer === undefined ? 0 : outer.#depth + 1;
    if (this.#depth > MAX_TRACE_DEPTH) this.#giveUp();
  }

  /** The trace for code whose failure is expected, such as a condition. */
  get forgiving(): Trace {
    return this.isForgiving ? this : this.#forgiving ??= new Trace(this, true);
  }

  get mentions(): Mention[] | undefined {
    return this.#words &&
      [...this.#words].flatMap(([cwd, words]) => [...words].map((word) => ({ word, cwd })));
  }

  mention(params: readonly string[], cwd: string): void {
    if (this.#words !== undefined) this.outer?.mention(params, cwd);
    if (this.#words === undefined || this.isForgiving) return;
    const words = this.#words.get(cwd) ?? new Set();
    this.#words.set(cwd, words);
    this.#count -= words.size;
    for (const param of params) if (param.length <= LONGEST_PATH) words.add(param);
    this.#count += words.size;
    if (this.#count > MAX_MENTIONS) this.#giveUp();
  }

  #giveUp(): void {
    if (this.#words === undefined) return;
    this.#words = undefined;
    if (this.outer !== undefined) this.outer.#giveUp();
  }

  fail(failure: Failure): void {
    recordFailure(this, failure);
  }
}

function recordFailure(trace: Trace | undefined, failure: Failure): void {
  for (; trace && !trace.isForgiving && !trace.failure; trace = trace.outer) {
    trace.failure = failure;
  }
}
