/** How each data type is shown to a person. */

import { GENERIC, type Reader, type Row } from "../../data/codec.ts";
import { InputDecoder } from "../../data/encoding.ts";
import { encodeText } from "../../data/text.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { visible } from "../../diagnostics/visible.ts";
import { BOLD } from "../screen/styled.ts";
import type { Session } from "../session.ts";
import { colourerFor } from "./colours.ts";
import { PRESENTED_TYPES } from "./presented.ts";
import { AlignedTable } from "./table.ts";

/** Turns one command's output, in batches, into what is shown. */
export type Presenter = (text: string, isLast: boolean) => string;

export async function presenterFor(type: string, session: Session): Promise<Presenter> {
  const { shell, frame, hasColour } = session;
  if (type === "csv" || type === "tsv") {
    const reader = (await shell.types.get(type)).readRows!(frame.codecContext());
    return tablePresenter(reader, new AlignedTable(hasColour ? BOLD : undefined));
  }
  if (type === GENERIC || type === "generic") return tabsPresenter(new AlignedTable());
  if (!PRESENTED_TYPES.test(type)) return (text) => text;
  const colour = (hasColour ? colourerFor(type) : undefined) ?? String;
  return (text) => text.split("\n").map((line) => colour(showControls(line))).join("\n");
}

function showControls(line: string): string {
  return line.replaceAll(/[^\t\r]+/g, (piece) => visible(piece));
}

/** Text that turns out to be no table is shown as it is, from the last row that was whole. */
function tablePresenter(reader: Reader<Row>, table: AlignedTable): Presenter {
  // Spreadsheets save tables with a byte-order mark, in UTF-16 or in a code page.
  const decoder = new InputDecoder();
  let unshown = "";
  let isBroken = false;
  return (written, isLast) => {
    if (isBroken) return written;
    try {
      const text = decoder.push(encodeText(written)) + (isLast ? decoder.end() : "");
      unshown += text;
      const rows = [...reader.push(text), ...isLast ? reader.end() : []];
      if (rows.length > 0) unshown = unshown.slice(unshown.lastIndexOf("\n") + 1);
      return table.render(rows);
    } catch (error) {
      if (!(error instanceof ShellError)) throw error;
      isBroken = true;
      return unshown;
    }
  };
}

/** Untyped text is a table if each of its lines has the same number of tabs between its words. */
function tabsPresenter(table: AlignedTable): Presenter {
  return (text) => {
    if (!text.endsWith("\n") || !text.includes("\t") || text.includes("\x1b")) return text;
    const rows = text.slice(0, -1).split("\n").map((line) => line.split("\t"));
    const isTable = rows.every((row) => row.length === rows[0].length && row[0] !== "");
    return isTable ? table.render(rows) : text;
  };
}
