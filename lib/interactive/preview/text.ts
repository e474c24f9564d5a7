import { trimFinalNewline } from "../../data/text.ts";
import { presenterFor } from "../output/presenters.ts";
import { CYAN, GREEN, type Line, parseColours, RED, type Style } from "../screen/styled.ts";
import type { Session } from "../session.ts";

/** A preview stops here: it is more than anyone scrolls through. */
export const MAX_PREVIEW_BYTES = 256 * 1024;

const DIFF_STYLES: Readonly<Record<string, Style>> = { "+": GREEN, "-": RED, "@": CYAN };

/** Text of a data type, coloured and aligned as it would be at the prompt. */
export async function typedLines(
  { text, type }: { readonly text: string; readonly type: string },
  isWhole: boolean,
  session: Session,
): Promise<Line[]> {
  const start = text.slice(0, MAX_PREVIEW_BYTES);
  if (/^--- .*\n\+\+\+ /.test(start)) {
    const lines = trimFinalNewline(start).split("\n");
    return lines.map((text) => [{ text, style: DIFF_STYLES[text[0]] }]);
  }
  const present = await presenterFor(type, session);
  return parseColours(trimFinalNewline(present(start, isWhole)));
}
