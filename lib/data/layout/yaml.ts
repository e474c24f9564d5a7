import { type Capacity, checkCapacity } from "../limits.ts";
import { getPath } from "../structure/key_path.ts";
import { isList, isMap, type Value, type ValueMap } from "../value.ts";
import { EVENT_ID, parseEvents, YAML_CAPACITY } from "../yaml/events.ts";
import { doubleQuote, singleQuote } from "../yaml/scalars.ts";
import { hasEntries, writeFlow, writeFlowEntries, YamlWriter } from "../yaml/write.ts";
import { type Change, type Editor, pickKeys } from "./changes.ts";
import { appendItems, insertion, lineEnd, lineStart, type Splice } from "./splices.ts";
import { columnOf, locateDocuments, type Node } from "./yaml_nodes.ts";

const EDITED_CAPACITY: Capacity = { ...YAML_CAPACITY, valuesInSmallMemory: 400_000 };

export const yamlEditor: Editor = {
  checkSize: (text, origin) => checkCapacity(text, EDITED_CAPACITY, origin),
  *attempts(text, changes, root): Generator<Splice[]> {
    const documents = locateDocuments(text);
    // A `|` block can swallow the blank lines or comments below it, and quotes cannot.
    for (const usesBlocks of [true, false]) {
      const writer = new YamlWriter({ ...indentationOf(text), usesBlocks });
      yield new YamlText(text, documents, writer).edit(changes, root);
    }
  },
  sharesValues: (text) => parseEvents(text).some((event) => event.type === EVENT_ID.ALIAS),
};

/** A key with nothing after it, and how far the line below is indented. */
const FIRST_INDENT = /^[^\s#-].*:(?: +#[^:\n]*| *)\r?\n( +)\S/m;
const FIRST_LIST = /^( *)[^\s#-].*:(?: +#[^:\n]*| *)\r?\n( *)- /m;

function indentationOf(text: string): { step: number; indentsLists: boolean } {
  const step = FIRST_INDENT.exec(text)?.[1].length ?? 2;
  const [, key = "", dash = " "] = FIRST_LIST.exec(text) ?? [];
  return { step, indentsLists: dash.length > key.length };
}

class YamlText {
  readonly #top: Node | undefined;

  constructor(
    private readonly text: string,
    private readonly documents: readonly Node[],
    private readonly writer: YamlWriter,
  ) {
    const children = new Map(documents.map((node, at) => [String(at), node]));
    this.#top = documents.length > 1
      ? { ...documents[0], kind: "block", end: documents.at(-1)!.end, children }
      : documents[0];
  }

  edit(changes: readonly Change[], root: Value): Splice[] {
    const distinct = new Map<string, Change>();
    for (const change of changes.map((change) => this.#reachable(change, root))) {
      distinct.set(JSON.stringify([change.keys, Object.keys(change.added ?? {})]), change);
    }
    return [...distinct.values()].flatMap((change) => this.#splices(change));
  }

  /**
   * What comes through an alias or `<<` is written elsewhere, for others too. So the change moves
   * up to the nearest node that is written here, where it overrides.
   */
  #reachable(change: Change, root: Value): Change {
    let [node, value] = [this.#top, root];
    for (let depth = 0; node !== undefined; depth++) {
      const keys = change.keys.slice(0, depth);
      if (node.kind === "alias") {
        return depth === change.keys.length ? { ...change, added: undefined } : { keys, value };
      }
      if (depth === change.keys.length) break;
      const key = change.keys[depth];
      node = node.children!.get(key);
      if (node === undefined) return { keys, value, added: pickKeys(value as ValueMap, [key]) };
      value = getPath(value, [key]);
    }
    return change;
  }

  #splices(change: Change): Splice[] {
    const { text, documents, writer } = this;
    const { keys, value, added } = change;
    if (this.#top === undefined) {
      const gap = text === "" || text.endsWith("\n") ? "" : "\n";
      return [insertion(text.length, `${gap}${writer.document(value)}\n`)];
    }
    const path = [this.#top];
    for (const key of keys) path.push(path.at(-1)!.children!.get(key)!);
    const node = path.at(-1)!;
    if (documents.length > 1 && keys.length === 0 && isList(added)) {
      const more = added.map((document) => `\n---\n${writer.document(document)}`);
      return [insertion(lineEnd(text, node.end), more.join(""))];
    }
    if (added !== undefined && node.children!.size > 0 && node.kind !== "pair") {
      return this.#add(node, added);
    }
    const isDocument = keys.length === 0 || documents.includes(node);
    if (isDocument) return [this.#replaceDocument(node, change)];
    return [this.#replace(node, path.at(-2)!, change)];
  }

  #add(node: Node, added: readonly Value[] | ValueMap): Splice[] {
    const { text } = this;
    if (node.kind === "flow") {
      const last = [...node.children!.values()].at(-1)!;
      return appendItems(text, last, node.end - 1, () => writeFlowEntries(added));
    }
    const column = columnOf(text, node);
    const lines = "\n" + " ".repeat(column) + this.writer.entries(added, column);
    return [insertion(lineEnd(text, node.end), lines)];
  }

  #replaceDocument(node: Node, { value, spelling }: Change): Splice {
    const { tagStart, start: contentStart, end } = node;
    const start = tagStart ?? contentStart;
    const gap = start === lineStart(this.text, start) && end > start ? "" : "\n";
    const written = this.#likeOld(node, value) ?? this.writer.document(value, spelling);
    return { start, end, text: gap + written };
  }

  #replace(node: Node, parent: Node, { value, spelling }: Change): Splice {
    const { text, writer } = this;
    const column = columnOf(text, parent);
    const inFlow = parent.kind !== "block";
    const inline = this.#likeOld(node, value) ?? (inFlow ? writeFlow(value, spelling) : undefined);
    const written = inline !== undefined
      ? ` ${inline}`
      : text[node.lead - 1] === "-" && node.anchor === "" && !node.lacksColon
      ? writer.afterDash(value, column, spelling)
      : writer.afterColon(value, column, spelling);
    const isOneLine = !written.includes("\n") && (inline !== undefined || !hasEntries(value));
    const keepsPlace = isOneLine && node.end > node.start && node.tagStart === undefined &&
      node.kind !== "block" && !/[|>]/.test(text[node.start]);
    if (keepsPlace) return { start: node.start, end: node.end, text: written.slice(1) };
    const colon = !node.lacksColon ? "" : inFlow ? ":" : `\n${" ".repeat(column)}:`;
    const anchor = node.anchor === "" ? "" : ` &${node.anchor}`;
    const { comment, end } = inFlow ? { comment: "", end: node.end } : this.#firstComment(node);
    const commented = written.replace(/\n|$/, (lineBreak) => comment + lineBreak);
    return { start: node.lead, end, text: colon + anchor + commented };
  }

  /** The comment on the line of a node's key or dash, and where the node ends with it. */
  #firstComment({ lead, start, end }: Node): { comment: string; end: number } {
    const { text } = this;
    const firstLineEnd = lineEnd(text, lead);
    if (end <= firstLineEnd) return { comment: text.slice(end, firstLineEnd), end: firstLineEnd };
    const isAbove = start > firstLineEnd || /[|>]/.test(text[start]);
    const line = isAbove ? text.slice(lead, firstLineEnd) : "";
    return { comment: /(?<![ \t])[ \t]+#.*/.exec(line)?.[0] ?? "", end };
  }

  /** A string takes the quotes of the one that it replaces, and a list or map the brackets. */
  #likeOld(node: Node, value: Value): string | undefined {
    if (node.kind === "flow" && (isList(value) || isMap(value))) return writeFlow(value);
    if (node.kind !== "scalar" || typeof value !== "string" || node.end === node.start) return;
    const quote = this.text[node.start];
    return quote === '"' ? doubleQuote(value) : quote === "'" ? singleQuote(value) : undefined;
  }
}
