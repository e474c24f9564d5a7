import type { Awaitable } from "../data/awaitable.ts";
import type { LineBatch } from "../data/line_batch.ts";
import type { Value } from "../data/value.ts";
import { Unwind } from "../diagnostics/error.ts";

/** An open file of the operating system, which a program can be given directly. */
export interface Descriptor {
  readonly fd: number;
  /** Closes the shell's copy, where it is meant for one program and that program has started. */
  release?(): void;
}

/** Where a command writes. */
export interface Output {
  /** Names the data type. Only the first call counts, and only before the first byte. */
  setType(type: string, origin?: string): void;
  /**
   * Writes all of `data`, which then belongs to the reader. Await the result before writing again:
   * it is a promise when the reader is behind. Throws {@link BrokenPipe} once the reader has left.
   */
  write(data: Uint8Array | string): Awaitable<void>;
  /** Writes a value that the reader may take as it is; `render` is called if it wants bytes. */
  writeValue?(value: Value, render: () => string): Awaitable<void>;
  /** Says that the text written next is this scalar, which its text alone would not tell. */
  noteScalar?(value: Value): void;
  /** Writes lines that the reader may take without their being joined and split again. */
  writeLines?(batch: LineBatch): Awaitable<void>;
  /** Hands on what is buffered. Needed only before something else uses `descriptor`. */
  flush?(): Awaitable<void>;
  /** A person reads this, so structured data is indented. */
  readonly pretty?: boolean;
  readonly isTerminal?: boolean;
  readonly descriptor?: Descriptor;
}

/** Where a command reads. */
export interface Input {
  /** The data type, known at the latest when the first byte or the end arrives. */
  type(): Awaitable<string>;
  /** The file that the data came from; known once `type` is. */
  readonly origin?: string;
  /** The writer began with text rather than bytes, so this is UTF-8. Known after the first read. */
  readonly isText?: boolean;
  /** The next chunk, never empty, or null at the end. */
  read(): Promise<Uint8Array | null>;
  /** Waits until `read` would not wait, and takes nothing. */
  ready?(): Promise<void>;
  /** Reads one line with its ending and no more, where a program may read on after it. */
  readLine?(): Promise<Uint8Array | null>;
  /** Puts bytes back, to be read next. */
  unread(bytes: Uint8Array): void;
  /** Takes the whole input as a value if that is all the writer wrote; else takes nothing. */
  takeValue?(): Awaitable<Value | undefined>;
  /** Takes what comes next if it was written by `writeLines`; else takes nothing. */
  takeLines?(): Promise<string[] | undefined>;
  /** Stops reading, which stops the writer. Only the scheduler that made the pipe calls it. */
  cancel(): void;
  readonly isTerminal?: boolean;
  readonly descriptor?: Descriptor;
}

/** Stops a writer whose reader has left. That is no failure. */
export class BrokenPipe extends Unwind {
  constructor(readonly output: Output) {
    super();
  }
}

/** Throws away what it is given. */
export const discard: Output = { setType(): void {}, write(): void {} };
