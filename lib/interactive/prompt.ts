/** What stands before the text: the folder and a failed status, unless the user's code says. */

import type { Datum } from "../data/datum.ts";
import { trimFinalNewline } from "../data/text.ts";
import { textWidth } from "../diagnostics/width.ts";
import { visible } from "../diagnostics/visible.ts";
import type { Prompt } from "./editor/contracts.ts";
import {
  BOLD,
  CYAN,
  GREEN,
  GREY,
  type Line,
  parseColours,
  plainText,
  RED,
} from "./screen/styled.ts";
import type { Session } from "./session.ts";

type CodeSetting = "prompt" | "prompt-multiline" | "titlebar-func" | "hint-text-func";

/** Further lines start under the first one's text, unless the prompt is wider than this. */
const MAX_INDENT = 24;

/** The prompt for the next command. `refresh` is called when a further line's prompt is ready. */
export async function makePrompt(session: Session, refresh: () => void): Promise<Prompt> {
  const printed = await printedBy(session, "prompt");
  const lines = printed === undefined ? [standardPrompt(session)] : parseColours(printed);
  const width = textWidth(plainText(lines.at(-1)!));
  const standard = [{
    text: `${session.isDumb ? ">" : "·"} `.padStart(Math.min(width, MAX_INDENT)),
    style: GREY,
  }];
  const further = new Map<number, Line>();
  const continuation = (linenum: number): Line => {
    if (further.has(linenum)) return further.get(linenum)!;
    further.set(linenum, standard);
    if (linenum > session.terminal.size().rows) return standard;
    printedBy(session, "prompt-multiline", { linenum }).then((printed) => {
      if (printed === undefined) return;
      further.set(linenum, parseColours(printed).at(-1)!);
      refresh();
    });
    return standard;
  };
  return { lines, continuation };
}

/** Names the terminal's window, if the user has said how. */
export async function setTitle(session: Session): Promise<void> {
  const printed = await printedBy(session, "titlebar-func");
  if (printed === undefined) return;
  const title = parseColours(printed).map(plainText).join(" ").replaceAll("\t", " ");
  session.terminal.write(`\x1b]2;${visible(title)}\x07`);
}

/** What the code in a setting prints; nothing if there is none, or it fails and prints nothing. */
export async function printedBy(
  session: Session,
  setting: CodeSetting,
  variables?: Record<string, Datum>,
): Promise<string | undefined> {
  const code = String(session.setting(setting));
  if (/^[\s{}]*$/.test(code)) return undefined;
  const { runCodeAside } = await import("./aside.ts");
  const { status, stdout, stderr } = await runCodeAside(session, `<shell ${setting}>`, code, {
    variables,
  });
  if (status === 0 || stdout.text !== "") return trimFinalNewline(stdout.text);
  // The other settings' code runs while the editor has the screen.
  if (setting === "prompt") session.terminal.write(stderr.text);
  return undefined;
}

function standardPrompt(session: Session): Line {
  const { status, shell, terminal, isDumb } = session;
  const [cwd, home] = [shell.cwd, shell.home?.replace(/\/+$/, "")];
  const isInHome = home && `${cwd}/`.startsWith(`${home}/`);
  const folder = isInHome ? `~${cwd.slice(home.length)}` : cwd;
  return [
    { text: shortened(folder, terminal.size().columns / 2), style: `${BOLD};${CYAN}` },
    { text: status === 0 ? "" : ` [${status}]`, style: RED },
    { text: isDumb ? " > " : " » ", style: status === 0 ? GREEN : RED },
  ];
}

/** Cuts the folders of a long path to their first letters, from the left, until it fits. */
function shortened(path: string, columns: number): string {
  const names = path.split("/");
  for (let at = 0; at < names.length - 1 && textWidth(names.join("/")) > columns; at++) {
    names[at] = /^\.?./su.exec(names[at])?.[0] ?? "";
  }
  return names.join("/");
}
