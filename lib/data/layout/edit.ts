import { ShellError } from "../../diagnostics/error.ts";
import type { Codec, CodecContext } from "../codec.ts";
import { getPath } from "../structure/key_path.ts";
import { Spellings } from "../structure/spellings.ts";
import type { Value } from "../value.ts";
import { type Change, changesBetween, type Editor } from "./changes.ts";
import { applySplices } from "./splices.ts";

const loadJsonEditor = async (): Promise<Editor> => (await import("./json.ts")).jsonEditor;

const EDITORS: ReadonlyMap<string, () => Promise<Editor>> = new Map([
  ["json", loadJsonEditor],
  ["yaml", async (): Promise<Editor> => (await import("./yaml.ts")).yamlEditor],
  ["toml", async (): Promise<Editor> => (await import("./toml.ts")).tomlEditor],
]);

/** Whether {@link editInPlace} can work on a document. A `.jsonc` file is JSON with comments. */
export function canKeepLayout(codec: Codec, context: CodecContext): boolean {
  return EDITORS.has(codec.name) ||
    (codec.name === "jsonc" && /\.jsonc$/i.test(context.origin ?? ""));
}

/**
 * Changes a document's value by editing its text, so that comments, order and spacing stay. The
 * result is read back, and one that does not hold what was asked for is an error.
 */
export async function editInPlace(
  codec: Codec,
  text: string,
  update: (document: Value) => Value,
  context: CodecContext,
): Promise<string> {
  const editor = await (EDITORS.get(codec.name) ?? loadJsonEditor)();
  editor.checkSize?.(text, context.origin);
  const old = codec.decode(text, context);
  const root = update(old);
  const changes = changesBetween(old, root, new Spellings(codec.name));
  const lineBreak = text.includes("\r\n") ? "\r\n" : /^[^\n\r]*\r[^\n]*$/.test(text) ? "\r" : "\n";
  const seen = lineBreak === "\r" ? text.replaceAll("\r", "\n") : text;
  for (const splices of editor.attempts(seen, changes, root)) {
    const edited = applySplices(text, splices, lineBreak);
    const result = orUndefined(() => codec.decode(edited, context));
    if (result === undefined) continue;
    if (holds(result, { keys: [], value: root })) return edited;
    if (editor.sharesValues?.(text) && changes.every((change) => holds(result, change))) {
      return edited;
    }
  }
  throw new ShellError("this change cannot be made without laying the document out afresh", {
    hint: "use `alter --new-layout`",
  });
}

function holds(document: Value, { keys, value }: Change): boolean {
  const found = orUndefined(() => getPath(document, keys));
  return found !== undefined && changesBetween(found, value).length === 0;
}

function orUndefined(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
  }
}
