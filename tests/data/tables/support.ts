import { csv as csvSettings } from "../../../lib/runtime/settings/csv.ts";

/** A codec's context in which the given `csv` settings have been set. */
export function contextWith(settings = {}) {
  return {
    pretty: false,
    cwd: "/",
    setting: (_app, key) => settings[key] ?? csvSettings[key].default,
    isSet: (_app, key) => key in settings,
  };
}

/** What a reader makes of a text cut into pieces of the given sizes, or its error's message. */
export function readInPieces(reader, text, sizes) {
  const items = [];
  try {
    for (let at = 0, turn = 0; at < text.length; turn++) {
      items.push(...reader.push(text.slice(at, at += sizes[turn % sizes.length])));
    }
    return [...items, ...reader.end()];
  } catch (error) {
    if (error.name !== "ShellError") throw error;
    return error.message;
  }
}
