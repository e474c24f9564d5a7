import type { CodecContext, Reader } from "../../../lib/data/codec.ts";
import type { Value } from "../../../lib/data/value.ts";
import { ShellError } from "../../../lib/diagnostics/error.ts";
import { csv as csvSettings } from "../../../lib/runtime/settings/csv.ts";

/** A codec's context in which the given `csv` settings have been set. */
export function contextWith(settings: Record<string, Value> = {}): CodecContext {
  return {
    pretty: false,
    cwd: "/",
    setting: (_app, key) => settings[key] ?? csvSettings[key as keyof typeof csvSettings].default,
    isSet: (_app, key) => key in settings,
  };
}

/** What a reader makes of a text cut into pieces of the given sizes, or its error's message. */
export function readInPieces(reader: Reader<Value>, text: string, sizes: number[]) {
  const items = [];
  try {
    for (let at = 0, turn = 0; at < text.length; turn++) {
      items.push(...reader.push(text.slice(at, at += sizes[turn % sizes.length])));
    }
    return [...items, ...reader.end()];
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
    return error.message;
  }
}
