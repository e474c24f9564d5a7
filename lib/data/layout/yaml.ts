import { getPath } from "../structure/key_path.ts";
import { isList, type Value, type ValueMap } from "../value.ts";
import { doubleQuote, fitsBlock, singleQuote } from "../yaml/scalars.ts";
import { hasEntries, writeFlow, writeFlowPair, YamlWriter } from "../yaml/write.ts";
import {
  appendItems,
  type Change,
  type Editor,
  insertion,
  lineEnd,
  type Splice,
} from "./changes.ts";
import { columnOf, locateDocuments, type Node } from "./yaml_nodes.ts";

export const editYaml: Editor = (text, changes, root) => {
  const editor = new YamlEditor(text, root);
  const done = new Set<string>();
  return changes.flatMap((change) => {
    const reachable = editor.reachable(change);
    const id = JSON.stringify([reachable.keys, Object.keys(reachable.added ?? {})]);
    if (done.has(id)) return [];
    done.add(id);
    return editor.splices(reachable);
  });
};

class YamlEditor {
  readonly #documents: Node[];
  readonly #top: Node | undefined;
  readonly #writer: YamlWriter;

  constructor(private readonly text: string, private readonly root: Value) {
    const documents = this.#documents = locateDocuments(text);
    const children = new Map(documents.map((node, at) => [String(at), node]));
    this.#top = documents.length > 1 ? { ...documents[0], kind: "block", children } : documents[0];
    this.#writer = new YamlWriter(/^[^\s#-].*:[ \t]*\r?\n( +)\S/m.exec(text)?.[1].length ?? 2);
  }

  /**
   * What comes through an alias or `<<` is written elsewhere, for others too. So the change moves
   * up to the nearest node that is written here, where it overrides.
   */
  reachable(change: Change): Change {
    let node = this.#top;
    for (let depth = 0; node !== undefined; depth++) {
      const keys = change.keys.slice(0, depth);
      const value = getPath(this.root, keys);
      if (node.kind === "alias") return { keys, value };
      if (depth === change.keys.length) break;
      const key = change.keys[depth];
      node = node.children!.get(key);
      if (node === undefined) return { keys, value, added: { [key]: getPath(value, [key]) } };
    }
    return change;
  }

  splices({ keys, value, added }: Change): Splice[] {
    const { text } = this;
    if (this.#top === undefined) {
      const gap = text === "" || text.endsWith("\n") ? "" : "\n";
      return [insertion(text.length, `${gap}${this.#writer.document(value)}\n`)];
    }
    const path = [this.#top];
    for (const key of keys) path.push(path.at(-1)!.children!.get(key)!);
    const node = path.at(-1)!;
    const isFile = this.#documents.length > 1 && keys.length === 0;
    if (isFile && isList(added)) {
      const more = added.map((document) => `\n---\n${this.#writer.document(document)}`);
      return [insertion(lineEnd(text, this.#documents.at(-1)!.end), more.join(""))];
    }
    if (added !== undefined && node.children!.size > 0) return this.#add(node, added);
    const parent = this.#documents.includes(node) ? undefined : path.at(-2);
    const end = isFile ? this.#documents.at(-1)!.end : node.end;
    return [this.#replace({ ...node, end }, parent, value)];
  }

  #add(node: Node, added: readonly Value[] | ValueMap): Splice[] {
    const { text } = this;
    if (node.kind === "block") {
      const column = columnOf(text, node);
      const lines = "\n" + " ".repeat(column) + this.#writer.entries(added, column);
      return [insertion(lineEnd(text, node.end), lines)];
    }
    const items = isList(added)
      ? added.map(writeFlow)
      : Object.keys(added).map((key) => writeFlowPair(key, added[key]));
    return appendItems(text, [...node.children!.values()].at(-1)!, node.end - 1, () => items);
  }

  #replace(node: Node, parent: Node | undefined, value: Value): Splice {
    const { text } = this;
    const { start, end } = node;
    const hasMoreOnLine = end < lineEnd(text, end);
    const inline = this.#inline(node, value, parent?.kind === "flow", hasMoreOnLine);
    if (parent === undefined) {
      const gap = columnOf(text, node) === 0 && end > start ? "" : "\n";
      return { start, end, text: gap + (inline ?? this.#writer.document(value)) };
    }
    const keepsPlace = inline !== undefined && end > start && !node.hasTag && node.kind !== "block";
    if (keepsPlace) return { start, end, text: inline };
    const anchor = node.anchor === "" ? "" : ` &${node.anchor}`;
    const column = columnOf(text, parent);
    const written = inline !== undefined
      ? ` ${inline}`
      : text[node.lead - 1] === "-" && anchor === ""
      ? this.#writer.afterDash(value, column)
      : this.#writer.afterColon(value, column);
    return { start: node.lead, end, text: anchor + written };
  }

  /** The value on one line, quoted like the one that it replaces, if that is how it should stand. */
  #inline(node: Node, value: Value, inFlow: boolean, hasMoreOnLine: boolean): string | undefined {
    const quote = node.end > node.start ? this.text[node.start] : "";
    if (typeof value === "string" && node.kind === "scalar") {
      if (quote === '"') return doubleQuote(value);
      if (quote === "'") return singleQuote(value);
    }
    if (inFlow || ((node.kind === "flow" || hasMoreOnLine) && hasEntries(value))) {
      return writeFlow(value);
    }
    if (typeof value === "string" && fitsBlock(value)) {
      return hasMoreOnLine ? doubleQuote(value) : undefined;
    }
    return hasEntries(value) ? undefined : this.#writer.document(value);
  }
}
