/** A timer counts in 31 bits, and a longer one would fire at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Calls `callback` after a delay, unless the function that it gives is called first. It is for
 * paths that most scripts take: on Deno 2.9 the first `setTimeout` loads some twenty Node modules.
 */
export function after(milliseconds: number, callback: () => void): () => void {
  // Like any timer, this one keeps the event loop alive, for as long as it has a listener.
  const signal = AbortSignal.timeout(Math.ceil(milliseconds));
  signal.addEventListener("abort", callback);
  return () => signal.removeEventListener("abort", callback);
}

/**
 * Gives a function that waits until the event loop has had a turn since this call. Its timer runs
 * out while the caller works, so that the wait itself takes next to no time.
 */
export function nextTurn(): () => Promise<void> {
  const signal = AbortSignal.timeout(0);
  return () =>
    new Promise((resolve) => {
      if (signal.aborted) resolve();
      else signal.addEventListener("abort", () => resolve());
    });
}

/** Resolves after a time or, without one, once the event loop has had a turn. */
export function delay(milliseconds: number = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Keeps Deno running, which a listener does not, until the function that is returned is called. */
export function stayAlive(): () => void {
  const timer = setInterval(() => {}, LONGEST_TIMER_MS);
  return () => clearInterval(timer);
}
