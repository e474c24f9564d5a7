import type { Toml } from "../../deps.ts";
import { keysOf, parseStatements } from "../toml/read.ts";
import { stringifyToml, writeKeys, writeValue } from "../toml/write.ts";
import { isList, isMap, type Value, type ValueMap } from "../value.ts";
import {
  appendItems,
  type Change,
  type Editor,
  indentAt,
  insertion,
  lineEnd,
  lineStart,
  type Splice,
} from "./changes.ts";

type Keys = readonly string[];
type Table = Toml.TOMLTable | Toml.TOMLInlineTable;

interface Placed<T> {
  readonly keys: Keys;
  readonly node: T;
}

export const editToml: Editor = (text, changes) => {
  const editor = new TomlEditor(text);
  return changes.flatMap((change) => editor.splices(change));
};

class TomlEditor {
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

  splices({ keys, value, added }: Change): Splice[] {
    const node = this.#values.get(JSON.stringify(keys));
    const isEmpty = node !== undefined && childrenOf(node).length === 0;
    if (node !== undefined && (added === undefined || isEmpty)) return [this.#replace(node, value)];
    if (added === undefined) return this.#replaceTable(keys, value);
    if (!isList(added)) return this.#addPairs(keys, added);
    if (node === undefined) return [this.#addTables(keys, added)];
    return this.#append(node, added.map((item) => writeValue(item)));
  }

  #replace(node: Toml.TOMLContentNode, value: Value): Splice {
    const [start, end] = node.range;
    const kind = node.type === "TOMLValue" ? node.kind : "";
    const isLiteral = this.text[start] === "'" && typeof value === "string" &&
      /^[^'\p{C}]*$/u.test(value);
    // The writer keeps a float a float, and a date a date, when it is shown one that was there.
    const old = kind === "float" ? { value: NaN, text: "nan" } : undefined;
    const like = /date|time/.test(kind) && value !== "" ? { value: "", text: "" } : old;
    return { start, end, text: isLiteral ? `'${value}'` : writeValue(value, like) };
  }

  #append(node: Toml.TOMLContentNode, items: string[]): Splice[] {
    const [start, end] = childrenOf(node).at(-1)!.range;
    return appendItems(this.text, { start, end }, node.range[1] - 1, () => items);
  }

  /** Writes pairs into the innermost table that holds `keys`. A new top-level map gets a section. */
  #addPairs(keys: Keys, added: ValueMap): Splice[] {
    const { text } = this;
    const table = this.#tables.filter((table) => startsWith(keys, table.keys))
      .sort((a, b) => a.keys.length - b.keys.length).at(-1);
    const sections = Object.keys(added).filter((key) => keys.length === 0 && isMap(added[key]));
    const pairs = Object.keys(added).filter((key) => !sections.includes(key)).map((key) =>
      `${writeKeys([...keys.slice(table?.keys.length), key])} = ${writeValue(added[key])}`
    );
    if (table?.node.type === "TOMLInlineTable") return this.#append(table.node, pairs);
    const last = table === undefined
      ? this.#pairs.findLast(({ node }) => node.parent.type === "TOMLTopLevelTable")?.node
      : table.node.body.at(-1) ?? table.node;
    const indent = last === undefined ? "" : indentAt(text, last.range[0]);
    const newSections = stringifyToml(Object.fromEntries(sections.map((key) => [key, added[key]])));
    return [
      this.#linesAfter(last?.range[1], pairs.map((pair) => `${indent}${pair}\n`).join("")),
      this.#linesAfter(text.trimEnd().length, newSections.replace(/^ +/gm, indent)),
    ];
  }

  #addTables(keys: Keys, added: readonly Value[]): Splice {
    const sections = this.#sectionsUnder(keys);
    const { key } = sections[0];
    const lines = added.flatMap((item) => [
      "",
      `[[${this.text.slice(...key.range)}]]`,
      ...Object.entries(isMap(item) ? item : {}).map(([name, value]) =>
        `${writeKeys([name])} = ${writeValue(value)}`
      ),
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

  /** Inserts whole lines below the line of `at`, or at the top. */
  #linesAfter(at: number | undefined, lines: string): Splice {
    if (at === undefined || lines === "") return insertion(0, lines);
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
