import { decodeText, encodeText, trimFinalNewline } from "../data/text.ts";
import { ShellError } from "../diagnostics/error.ts";
import { quote } from "./completion/quote.ts";
import type { Editor } from "./editor/editor.ts";
import type { Session } from "./session.ts";

/** Hands the text to the user's own editor. What comes back waits for Enter, as ever. */
export function editExternally(editor: Editor, session: Session): Promise<void> {
  for (const layer of editor.layers) editor.close(layer);
  const { buffer, view } = editor;
  return view.stepAside(async () => buffer.replaceAll(await edited(buffer.text, session)));
}

async function edited(text: string, session: Session): Promise<string> {
  const { env } = session.shell;
  const fallback = Deno.build.os === "windows" ? "notepad" : "vi";
  const command = env.get("VISUAL") || env.get("EDITOR") || fallback;
  const path = await Deno.makeTempFile({ prefix: "whelk-", suffix: ".mx" });
  try {
    await Deno.writeFile(path, encodeText(`${text}\n`));
    // As in other shells, the variable holds a command line, such as `code --wait`.
    const { status } = await session.runInForeground({
      name: "$EDITOR",
      text: `exec ${command} ${quote(path)}`,
    });
    if (status !== 0) throw new ShellError(`\`${command}\` failed, so the text is as it was`);
    return trimFinalNewline(decodeText(await Deno.readFile(path)));
  } finally {
    await Deno.remove(path);
  }
}
