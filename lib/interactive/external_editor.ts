import { decodeText, encodeText, trimFinalNewline } from "../data/text.ts";
import { ShellError } from "../diagnostics/error.ts";
import { quote } from "./completion/quote.ts";
import type { Editor } from "./editor/editor.ts";
import type { Session } from "./session.ts";

/** Hands the text to the user's own editor. What comes back waits for Enter, as ever. */
export async function editExternally(editor: Editor, session: Session): Promise<void> {
  const { env } = session.shell;
  const fallback = Deno.build.os === "windows" ? "notepad" : "vi";
  const command = env.get("VISUAL") || env.get("EDITOR") || fallback;
  const path = await Deno.makeTempFile({ prefix: "whelk-", suffix: ".mx" });
  try {
    await Deno.writeFile(path, encodeText(`${editor.buffer.text}\n`));
    // As in other shells, the variable holds a command line, such as `code --wait`.
    const source = { name: "$EDITOR", text: `exec ${command} ${quote(path)}` };
    const { status } = await editor.view.stepAside(() => session.runInForeground(source));
    if (status !== 0) throw new ShellError(`\`${command}\` failed, so the text is as it was`);
    editor.buffer.replaceAll(trimFinalNewline(decodeText(await Deno.readFile(path))));
    for (const layer of editor.layers) editor.close(layer);
  } finally {
    await Deno.remove(path);
  }
}
