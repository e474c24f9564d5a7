import { decodeText, encodeText, trimFinalNewline } from "../data/text.ts";
import { ShellError } from "../diagnostics/error.ts";
import { tryTo } from "../host/errors.ts";
import { quote } from "./completion/quote.ts";
import type { Editor } from "./editor/editor.ts";
import { STOPPED_STATUS } from "./jobs/foreground.ts";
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
  let status = 0;
  try {
    await Deno.writeFile(path, encodeText(`${text}\n`));
    // As in other shells, the variable holds a command line, such as `code --wait`.
    const source = { name: "$EDITOR", text: `exec ${command} ${quote(path)}` };
    ({ status } = await session.runInForeground(source));
    if (status === STOPPED_STATUS) {
      throw new ShellError(`stopped; after \`fg\` it saves to ${path}`);
    }
    if (status !== 0) throw new ShellError(`\`${command}\` failed, so the text is as it was`);
    return trimFinalNewline(decodeText(await Deno.readFile(path)));
  } finally {
    if (status !== STOPPED_STATUS) tryTo(() => Deno.removeSync(path));
  }
}
