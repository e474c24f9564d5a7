/** The two ways in which a script's output reaches a program: gathered, and streamed. */

import { abortable, type Awaitable } from "../data/awaitable.ts";
import type { Value } from "../data/value.ts";
import { Capture } from "../streams/capture.ts";
import type { Output } from "../streams/io.ts";
import { Pipe } from "../streams/pipe.ts";

/** Gathers what a script would show a person, with structured data indented. */
export class GatheredOutput extends Capture {
  readonly pretty = true;
  /** The last scalar that was picked out of some data. */
  scalar?: Value;

  noteScalar(value: Value): void {
    this.scalar = value;
  }
}

/** The text that was gathered. Too much to hold has failed the script, and gives `instead`. */
export function gatheredText(capture: Capture, instead: string = ""): string {
  try {
    return capture.text;
  } catch {
    return instead;
  }
}

/** A pipe to a program, which may stop reading at any time without saying so. */
export class StreamedOutput extends Pipe {
  readonly pretty = true;
  /** Ends the writer's wait for the program to read. */
  interrupted?: AbortSignal;

  override write(data: Parameters<Pipe["write"]>[0]): Awaitable<void> {
    const room = super.write(data);
    return room instanceof Promise ? abortable(room, this.interrupted) : room;
  }
}

/** Streams what `run` writes. If it rejects, the stream fails once the rest has been read. */
export function outputStream(
  run: (stdout: Output, cancelled: AbortSignal) => Promise<unknown>,
): ReadableStream<Uint8Array> {
  const pipe = new StreamedOutput();
  const cancellation = new AbortController();
  const running = run(pipe, cancellation.signal);
  const ended = running.catch(() => {}).then(() => pipe.close());
  return new ReadableStream({
    async pull(controller): Promise<void> {
      const chunk = await pipe.read();
      if (chunk === null) await running;
      if (cancellation.signal.aborted) return;
      if (chunk === null) controller.close();
      else controller.enqueue(chunk);
    },
    async cancel(): Promise<void> {
      cancellation.abort();
      pipe.cancel();
      await ended;
    },
  }, { highWaterMark: 0 });
}
