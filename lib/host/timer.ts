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
