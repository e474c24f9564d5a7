/** Timers that do without `setTimeout`, whose first use on Deno 2.9 loads some twenty modules. */

import { abortable } from "../data/awaitable.ts";

/** A timer counts in 31 bits, and a longer one would fire at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** A cancelled timer is held in memory until its time is up, so an endless wait is made of many. */
const ALIVE_SPELL_MS = 60_000;

/** Calls `callback` after a time, unless the function that it gives is called first. */
export function after(milliseconds: number, callback: () => void): () => void {
  // Like any timer, this one keeps the event loop alive, for as long as it has a listener.
  const signal = AbortSignal.timeout(Math.max(0, Math.ceil(milliseconds)));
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

/**
 * {@link after} as a promise. Without a time, it resolves once the event loop has had a turn. If
 * `signal` aborts, it rejects with the reason, and no longer keeps Deno running.
 */
export function delay(milliseconds: number = 0, signal?: AbortSignal): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  const cancel = after(milliseconds, () => resolve());
  return signal === undefined ? promise : abortable(promise, signal).finally(cancel);
}

/** Keeps Deno running, which a listener does not, until the function that is returned is called. */
export function stayAlive(): () => void {
  let cancel: () => void;
  const wait = (): void => void (cancel = after(ALIVE_SPELL_MS, wait));
  wait();
  return () => cancel();
}
