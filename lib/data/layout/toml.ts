import type { Toml } from "../../deps.ts";
import type { Spelling } from "../structure/spellings.ts";
import { keysOf, parseStatements } from "../toml/read.ts";
import { stringifyToml, writeKeys, writePair, writeTables, writeValue } from "../toml/write.ts";
import { isList, isMap, type Value, type ValueMap } from "../value.ts";
import { type Change, type Editor, pickKeys } from "./changes.ts";
import { appendItems, indentAt, insertion, lineEnd, lineStart, type Splice } from "./splices.ts";

type Keys = readonly string[];
type Table = Toml.TOMLTable | Toml.TOMLInlineTable;

interface Placed<T> {
  readonly keys: Keys;
  readonly node: T;
}

/** `[a]` says nothing when `[a.b]` comes straight after it. */
const NEEDLESS_HEADING = /^\[(.+)\]\n\n(?=\[\1\.)/gm;

export const tomlEditor: Editor = {
  attempts(text, changes): Splice[][] {
    const document = new TomlText(text);
    return [changes.flatMap((change) => document.splices(change))];
  },
};

class TomlText {
  readonly #values = new Map<string, Toml.TOMLContentNode>();
  /** The pairs that have lines of their own, and the tables of both kinds. */
  readonly #pairs: Placed<Toml.TOMLKeyValue>[] = [];
  readonly #tables: Placed<Table>[] = [];

  constructor(private readonly text: string) {
    for (const node of parseStatements(text)) {
      const keys = node.type === "TOMLTable" ? node.resolvedKey.map(String) : [];
      if (node.type === "TOMLTable") this.#tables.push({ keys, node });
      for (const pair of node.type === "TOMLTable" ? node.body : [node]) {
        this.#pairs.push({ keys: [...keys, ...keysOf(pair.key)], node: pair });
        this.#index(this.#pairs.at(-1)!.keys, pair.value);
      }
    }
  }

  #index(keys: Keys, node: Toml.TOMLContentNode): void {
    this.#values.set(JSON.stringify(keys), node);
    if (node.type === "TOMLArray") {
      node.elements.forEach((element, at) => this.#index([...keys, String(at)], element));
    } else if (node.type === "TOMLInlineTable") {
      this.#tables.push({ keys, node });
      for (const pair of node.body) this.#index([...keys, ...keysOf(pair.key)], pair.value);
    }
  }

  splices({ keys, value, spelling, added }: Change): Splice[] {
    const node = this.#values.get(JSON.stringify(keys));
    const isEmpty = node !== undefined && childrenOf(node).length === 0;
    if (node !== undefined && (added === undefined || isEmpty)) {
      return [this.#replace(node, value, spelling)];
    }
    if (added === undefined) return this.#replaceTable(keys, value);
    if (!isList(added)) return this.#addPairs(keys, added);
    if (node === undefined) return [this.#addTables(keys, added)];
    return this.#append(node, added.map((item) => writeValue(item)));
  }

  #replace(node: Toml.TOMLContentNode, value: Value, spelling?: Spelling): Splice {
    const [start, end] = node.range;
    const isLiteral = this.text[start] === "'" && typeof value === "string" &&
      /^[^'\p{C}]*$/u.test(value);
    return { start, end, text: isLiteral ? `'${value}'` : writeValue(value, spelling) };
  }

  #append(node: Toml.TOMLContentNode, items: string[]): Splice[] {
    const [start, end] = childrenOf(node).at(-1)!.range;
    return appendItems(this.text, { start, end }, node.range[1] - 1, () => items);
  }

  /** A new map gets a section, as do new pairs, where there is no table to write them in. */
  #addPairs(keys: Keys, added: ValueMap): Splice[] {
    const table = this.#tables.filter((table) => startsWith(keys, table.keys))
      .sort((a, b) => a.keys.length - b.keys.length).at(-1);
    const dotted = keys.slice(table?.keys.length);
    const prefix = dotted.length === 0 ? "" : `${writeKeys(dotted)}.`;
    const pairsOf = (map: ValueMap): string[] =>
      Object.keys(map).map((key) => prefix + writePair(map, key));
    if (table?.node.type === "TOMLInlineTable") return this.#append(table.node, pairsOf(added));
    const body = table?.node.body ??
      this.#pairs.map(({ node }) => node).filter(({ parent }) => parent.type !== "TOMLTable");
    const siblings = body.filter((pair) => startsWith(keysOf(pair.key), dotted));
    if (dotted.length > 0 && siblings.length === 0) return [this.#addSections(keys, added)];
    const names = Object.keys(added);
    const isSection = (key: string): boolean => keys.length === 0 && isMap(added[key]);
    const last = siblings.at(-1) ?? table?.node;
    const indent = last === undefined ? "" : indentAt(this.text, last.range[0]);
    const pairs = pairsOf(pickKeys(added, names.filter((key) => !isSection(key))));
    const lines = pairs.map((pair) => `${indent}${pair}\n`).join("");
    return [
      last === undefined ? this.#firstLines(lines) : this.#linesAfter(last.range[1], lines),
      this.#addSections(keys, pickKeys(added, names.filter(isSection))),
    ];
  }

  /** Adds to the top, or to a table such as `tool` that only headings such as `[tool.a]` name. */
  #addSections(keys: Keys, added: ValueMap): Splice {
    const last = this.#sectionsUnder(keys).at(-1);
    const path = last?.resolvedKey.slice(0, keys.length).filter((key) => typeof key === "string");
    const hasPairs = !Object.values(added).every(isMap);
    const heading = hasPairs ? `\n[${writeKeys(path ?? keys)}]\n` : "";
    const unindented = (heading + writeTables(added, path ?? keys)).replace(/^ +/gm, "");
    const lines = unindented.replace(NEEDLESS_HEADING, "");
    const isLast = keys.length === 0 || last === undefined;
    return isLast ? this.#lastLines(lines) : this.#linesAfter(last.range[1], lines);
  }

  #addTables(keys: Keys, added: readonly Value[]): Splice {
    const sections = this.#sectionsUnder(keys);
    const lines = added.filter(isMap).flatMap((table) => [
      "",
      `[[${this.text.slice(...sections[0].key.range)}]]`,
      ...Object.keys(table).map((key) => writePair(table, key)),
    ]);
    return this.#linesAfter(sections.at(-1)!.range[1], lines.join("\n") + "\n");
  }

  /** A table may be spread over the document, so its lines are removed and it is added anew. */
  #replaceTable(keys: Keys, value: Value): Splice[] {
    const { text } = this;
    if (keys.length === 0) return [{ start: 0, end: text.length, text: stringifyToml(value) }];
    const sections = this.#sectionsUnder(keys);
    const own = sections.find((section) => section.resolvedKey.length === keys.length);
    const keepsHeader = own !== undefined && isMap(value);
    const removed: Splice[] = [
      ...sections.filter((section) => !keepsHeader || section !== own).map(({ key }) => key),
      ...this.#pairs.filter((pair) => startsWith(pair.keys, keys)).map(({ node }) => node),
    ].map(({ range }) => ({
      start: lineStart(text, range[0]),
      end: this.#nextLine(range[1]),
      text: "",
    }));
    const added = keepsHeader
      ? this.#addPairs(keys, value)
      : this.#addPairs(keys.slice(0, -1), { [keys.at(-1)!]: value });
    return [...removed, ...added];
  }

  #sectionsUnder(keys: Keys): Toml.TOMLTable[] {
    return this.#tables.filter((table) => startsWith(table.keys, keys)).map(({ node }) => node)
      .filter((node) => node.type === "TOMLTable");
  }

  /** Inserts lines below the comments that open the file, but above those of the first table. */
  #firstLines(lines: string): Splice {
    const first = this.#tables[0]?.node.range[0];
    if (first === undefined) return this.#lastLines(lines);
    const blank = [...this.text.slice(0, first).matchAll(/(?<=^|\n)[ \t]*\r?\n/g)].at(-1);
    return insertion(
      blank === undefined ? 0 : blank.index + blank[0].length,
      lines && lines + "\n",
    );
  }

  #lastLines(lines: string): Splice {
    const end = this.text.trimEnd().length;
    return end === 0 ? insertion(0, lines.trimStart()) : this.#linesAfter(end, lines);
  }

  /** Inserts whole lines below the line of `at`. */
  #linesAfter(at: number, lines: string): Splice {
    if (lines === "") return insertion(0, "");
    const next = this.#nextLine(at);
    return insertion(next, this.text[next - 1] === "\n" ? lines : "\n" + lines.slice(0, -1));
  }

  #nextLine(at: number): number {
    return this.text.indexOf("\n", lineEnd(this.text, at)) + 1 || this.text.length;
  }
}

function childrenOf(node: Toml.TOMLContentNode): readonly Toml.TOMLNode[] {
  return node.type === "TOMLArray"
    ? node.elements
    : node.type === "TOMLInlineTable"
    ? node.body
    : [];
}

function startsWith(keys: Keys, prefix: Keys): boolean {
  return prefix.every((key, at) => keys[at] === key);
}
