import type { EventType } from "./handler.ts";

/** A timer counts milliseconds in 31 bits, which is a little over 24 days. */
const MAX_SECONDS = 2_000_000;

/** Fires every so many seconds, but not while its last run is still going. */
export const onSecondsElapsed: EventType = {
  parse(interrupt, call): string {
    const seconds = /^\d*\.?\d+$/.test(interrupt) ? Number(interrupt) : 0;
    if (seconds > 0 && seconds <= MAX_SECONDS) return `${seconds}`;
    throw call.error(`\`${interrupt}\` is no interval`, {
      param: 1,
      hint: `give a number of seconds above 0 and up to ${MAX_SECONDS}`,
    });
  },
  watch(handler): () => void {
    const seconds = Number(handler.interrupt);
    let running: Promise<void> | undefined;
    const timer = setInterval(() => {
      running ??= handler.fire(seconds).finally(() => running = undefined);
    }, seconds * 1000);
    return () => clearInterval(timer);
  },
};
