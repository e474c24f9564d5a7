import { blankComments } from "../json/comments.ts";
import { type JsonKey, JsonScanner } from "../json/scanner.ts";
import { JSON_INDENT, stringifyJson } from "../json/stringify.ts";
import { survey } from "../json/survey.ts";
import { textIfStill } from "../structure/spellings.ts";
import { isList, type Value } from "../value.ts";
import type { Change, Editor } from "./changes.ts";
import { appendItems, indentAt, type Splice } from "./splices.ts";

/** A value's place. Only those that a change goes through are kept, with their last children. */
interface Node {
  start: number;
  end: number;
  last?: Node;
  readonly wanted?: Map<string, Node>;
}

const EDITED_MEGABYTES_IN_SMALL_MEMORY = 200;

export const jsonEditor: Editor = {
  checkSize: (text, origin) => survey(text, origin, EDITED_MEGABYTES_IN_SMALL_MEMORY),
  attempts: (text, changes) => [editJson(text, changes)],
};

function editJson(text: string, changes: readonly Change[]): Splice[] {
  const blanked = blankComments(text);
  const nodes = locate(blanked, changes);
  const unit = /\n([ \t]+)\S/.exec(blanked)?.[1];
  const gap = /^[^:]*":[ \t]/.test(blanked) || /^[^":]*, /.test(blanked) ? " " : "";

  /** Indents like the rest of the document, unless `indent` is undefined. */
  function write(value: Value, indent: string | undefined): string {
    if (indent === undefined || unit === undefined) return stringifyJson(value);
    return stringifyJson(value, true).replace(
      /\n( *)/g,
      (_, spaces: string) => "\n" + indent + unit.repeat(spaces.length / JSON_INDENT.length),
    );
  }

  return changes.flatMap(({ value, spelling, added }, at): Splice[] => {
    const { start, end, last } = nodes[at];
    if (added === undefined || last === undefined) {
      return [{
        start,
        end,
        text: textIfStill(spelling, value) ?? write(value, indentAt(text, start)),
      }];
    }
    const items = (indent: string | undefined): string[] =>
      isList(added)
        ? added.map((item) => write(item, indent))
        : Object.keys(added).map((key) =>
          `${stringifyJson(key)}:${gap}${write(added[key], indent)}`
        );
    return appendItems(text, last, end - 1, items, gap);
  });
}

/** The node of each change. */
function locate(text: string, changes: readonly Change[]): Node[] {
  const top: Node = { start: 0, end: 0, wanted: new Map() };
  const nodes = changes.map(({ keys }) =>
    ["0", ...keys].reduce((node, key) => {
      if (!node.wanted!.has(key)) node.wanted!.set(key, { start: 0, end: 0, wanted: new Map() });
      return node.wanted!.get(key)!;
    }, top)
  );
  const open = [top];
  const visitor = {
    visit(key: JsonKey, _first: string, start: number): "enter" | "skip" {
      const parent = open.at(-1)!;
      const node = parent.wanted!.get(String(key)) ?? { start, end: start };
      node.start = start;
      node.last = undefined;
      open.push(parent.last = node);
      return node.wanted === undefined ? "skip" : "enter";
    },
    leave(_text: string | undefined, end: number): void {
      open.pop()!.end = end;
    },
  };
  new JsonScanner({ visitor }).end(text);
  return nodes;
}
