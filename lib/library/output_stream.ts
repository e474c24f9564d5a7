import type { Output } from "../streams/io.ts";
import { Pipe } from "../streams/pipe.ts";

/** Streams what `run` writes. If it rejects, the stream fails once the rest has been read. */
export function outputStream(
  run: (stdout: Output, cancelled: AbortSignal) => Promise<unknown>,
): ReadableStream<Uint8Array> {
  const pipe = Object.assign(new Pipe(), { pretty: true });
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
