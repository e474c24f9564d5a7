import { ShellError } from "../../diagnostics/error.ts";
import type { Codec, CodecContext } from "../codec.ts";
import { getPath } from "../structure/key_path.ts";
import type { Value } from "../value.ts";
import { type Change, changesBetween, type Editor, type Splice } from "./changes.ts";

const loadJsonEditor = async (): Promise<Editor> => (await import("./json.ts")).editJson;

const EDITORS: ReadonlyMap<string, () => Promise<Editor>> = new Map([
  ["json", loadJsonEditor],
  ["yaml", async (): Promise<Editor> => (await import("./yaml.ts")).editYaml],
  ["toml", async (): Promise<Editor> => (await import("./toml.ts")).editToml],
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
  const old = codec.decode(text, context);
  const root = update(old);
  const changes = changesBetween(old, root);
  const edited = applySplices(text, editor(text, changes, root));
  // A change under a YAML anchor rightly reaches its aliases, so there only its own place is checked.
  const expected = codec.name === "yaml" && text.includes("&")
    ? changes
    : [{ keys: [], value: root }];
  if (holdsChanges(() => codec.decode(edited, context), expected)) return edited;
  throw new ShellError("this change cannot be made without laying the document out afresh", {
    hint: "use `alter --new-layout`",
  });
}

function applySplices(text: string, splices: readonly Splice[]): string {
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  let edited = "";
  let done = 0;
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    edited += text.slice(done, splice.start) + splice.text.replaceAll("\n", lineBreak);
    done = Math.max(done, splice.end);
  }
  return edited + text.slice(done);
}

function holdsChanges(read: () => Value, changes: readonly Change[]): boolean {
  try {
    const document = read();
    return changes.every(({ keys, value }) =>
      changesBetween(getPath(document, keys), value).length === 0
    );
  } catch (error) {
    if (error instanceof ShellError) return false;
    throw error;
  }
}
