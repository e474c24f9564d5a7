import type { Row, Writer } from "../../../data/codec.ts";
import { type Element, Passage } from "../../../streams/lists/list.ts";
import type { Stage } from "./stage.ts";

/** Changes each line, and writes each run of lines that have tabs as a table. */
export function alignTabs(change: (text: string) => string, newTable: () => Writer<Row>): Stage {
  let table: Writer<Row> | undefined;
  const end = (): Element[] => {
    const rest = table ? [new Passage(table.end())] : [];
    table = undefined;
    return rest;
  };
  const push = (line: Element): Element[] => {
    const text = change(line.text);
    const isRow = text.includes("\t") && !line.text.startsWith("\t");
    if (!isRow) return [...end(), line.withText(text)];
    return [new Passage((table ??= newTable()).push([text.split("\t")]))];
  };
  return { push: (lines) => lines.flatMap(push), end };
}
