import { hasCode } from "../files.ts";

const RETRY_MILLISECONDS = 2;

/** Waits if a stream that another program made non-blocking is not ready; else throws `error`. */
export function waitToRetry(error: unknown): Promise<void> {
  if (!hasCode(error, "EAGAIN", "EWOULDBLOCK", "EINTR")) throw error;
  return new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
}
