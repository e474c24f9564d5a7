import { compareText } from "../../data/value.ts";
import type { EventType, Handler } from "./handler.ts";

/** The kinds of event. */
export const EVENT_NAMES = [
  "onCommandCompletion",
  "onFileSystemChange",
  "onKeyPress",
  "onPreview",
  "onPrompt",
  "onSecondsElapsed",
  "onSignalReceived",
] as const;

export type EventName = typeof EVENT_NAMES[number];

interface Entry {
  readonly event: EventName;
  readonly handler: Handler;
  readonly stop?: () => void;
}

/** The handlers of one shell. */
export class Events {
  readonly #entries = new Set<Entry>();

  /** Adds a handler, in place of any with its key. */
  add(event: EventName, type: EventType, handler: Handler): void {
    const stop = type.watch?.(handler);
    this.remove(event, ({ key }) => key === handler.key);
    this.#entries.add({ event, handler, stop });
  }

  /** Removes handlers, and says whether there were any. */
  remove(event: EventName, matches: (handler: Handler) => boolean): boolean {
    const found = [...this.#entries].filter((one) => one.event === event && matches(one.handler));
    for (const entry of found) {
      this.#entries.delete(entry);
      entry.stop?.();
    }
    return found.length > 0;
  }

  /** The handlers of an event, or of one interrupt of it, in the order of their names. */
  handlers(event: EventName, interrupt?: string): Handler[] {
    return [...this.#entries]
      .filter((one) =>
        one.event === event && (interrupt ?? one.handler.interrupt) === one.handler.interrupt
      )
      .map(({ handler }) => handler)
      .sort((a, b) => compareText(a.key, b.key));
  }

  dispose(): void {
    for (const event of EVENT_NAMES) this.remove(event, () => true);
  }
}
