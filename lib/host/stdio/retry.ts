import { hasCode } from "../errors.ts";
import { delay } from "../timer.ts";

const RETRY_MILLISECONDS = 2;

/** Whether a stream was only not ready, as when another program has made it non-blocking. */
export function mayRetry(error: unknown): boolean {
  return error instanceof Deno.errors.WouldBlock || error instanceof Deno.errors.Interrupted ||
    hasCode(error, "EAGAIN", "EWOULDBLOCK", "EINTR");
}

/** Waits a moment if that may help, and else throws `error`. */
export function waitToRetry(error: unknown): Promise<void> {
  if (!mayRetry(error)) throw error;
  return delay(RETRY_MILLISECONDS);
}
