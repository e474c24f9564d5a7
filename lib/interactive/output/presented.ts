/** What builtins write at the prompt, on its way to the terminal. Programs write to it directly. */

import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { ChunkDecoder } from "../../data/text.ts";
import { after } from "../../host/timer.ts";
import type { JobStreams } from "../../runtime/jobs/job.ts";
import type { Descriptor, Output } from "../../streams/io.ts";
import type { Session } from "../session.ts";
import type { Presenter } from "./presenters.ts";

/** The data types that are not shown just as they are. */
export const PRESENTED_TYPES = /^(json[lc]?|yaml|[ct]sv|\*|generic|paths?)$/;
/** Output is gathered for this long, or up to this size, so that a table's rows line up. */
const GATHER_MILLISECONDS = 40;
const GATHER_LENGTH = 256 * 1024;

/** The session's streams, with structured data on stdout coloured and aligned. */
export function presentedStreams(session: Session): JobStreams {
  const { stdin, stdout, stderr } = session.streams;
  if (!stdout.isTerminal || !session.isOn("format-output")) return session.streams;
  const presented = new PresentedOutput(session);
  const inOrder: Output = {
    descriptor: stderr.descriptor,
    isTerminal: stderr.isTerminal,
    setType: (type) => stderr.setType(type),
    write: (data) => andThen(presented.flush(), () => stderr.write(data)),
    flush: () => stderr.flush?.(),
  };
  return { stdin, stdout: presented, stderr: inOrder };
}

/** The output of one command, not all of it shown yet. */
interface Passage {
  readonly type: string;
  readonly decoder: ChunkDecoder;
  presenter?: Presenter;
  text: string;
}

class PresentedOutput implements Output {
  readonly pretty = true;
  readonly isTerminal = true;
  readonly descriptor?: Descriptor;
  readonly #session: Session;
  readonly #output: Output;
  #passage?: Passage;
  #cancelRelease?: () => void;
  /** What is on its way out; absent when nothing is. */
  #sending?: Promise<void>;

  constructor(session: Session) {
    this.#session = session;
    this.#output = session.streams.stdout;
    this.descriptor = this.#output.descriptor;
  }

  /** Unlike a pipe, the terminal is shared by many commands, and each call starts another's. */
  setType(type: string): void {
    if (type === this.#passage?.type && !type.endsWith("sv")) return;
    this.#release(true);
    const isPresented = PRESENTED_TYPES.test(type);
    this.#passage = isPresented ? { type, decoder: new ChunkDecoder(), text: "" } : undefined;
  }

  write(data: Uint8Array | string): Awaitable<void> {
    const passage = this.#passage;
    if (passage === undefined) return andThen(this.#sending, () => this.#output.write(data));
    passage.text += typeof data === "string" ? data : passage.decoder.push(data);
    if (passage.text.length >= GATHER_LENGTH) this.#release(false);
    else this.#cancelRelease ??= after(GATHER_MILLISECONDS, () => this.#release(false));
    return this.#sending;
  }

  flush(): Awaitable<void> {
    this.#release(true);
    this.#passage = undefined;
    return andThen(this.#sending, () => this.#output.flush?.());
  }

  #release(isLast: boolean): void {
    this.#cancelRelease?.();
    this.#cancelRelease = undefined;
    const passage = this.#passage;
    if (passage === undefined) return;
    const text = passage.text + (isLast ? passage.decoder.end() : "");
    passage.text = "";
    if (text === "" && passage.presenter === undefined && this.#sending === undefined) return;
    const sending: Promise<void> = Promise.resolve(this.#sending)
      .then(() => this.#send(passage, text, isLast))
      // The terminal keeps its own failure, and throws it at the next write or flush.
      .catch(() => {})
      .then(() => void (this.#sending === sending && (this.#sending = undefined)));
    this.#sending = sending;
  }

  async #send(passage: Passage, text: string, isLast: boolean): Promise<void> {
    const { presenterFor } = await import("./presenters.ts");
    passage.presenter ??= await presenterFor(passage.type, this.#session);
    await this.#output.write(passage.presenter(text, isLast));
  }
}
