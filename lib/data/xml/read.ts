import type { XmlElement } from "../../deps.ts";
import { toText } from "../coerce.ts";
import { checkDepth } from "../limits.ts";
import { parseNumber } from "../number.ts";
import { Spellings } from "../structure/spellings.ts";
import { compareText, getKey, isMap, setKey, type Value } from "../value.ts";
import { isElement, parseTree, trimSpace, XmlText } from "./tree.ts";

/** The root that a map gets when it has no single key to be one. It is dropped on reading. */
export const DEFAULT_ROOT = "xml";
export const TEXT_KEY = "#text";
export const ATTRIBUTE_PREFIX = "-";

/** What a map cannot say of an element's content, though a drawing or a page depends on it. */
export interface Content {
  /** The name of each child element in turn. */
  readonly names: readonly string[];
  /** The text before each of them and after the last, unless that is only indentation. */
  readonly texts?: readonly string[];
  /** Whether the element was a root named {@link DEFAULT_ROOT}. */
  readonly isDroppedRoot?: boolean;
}

/** Keeps the order of elements, the spaces around text, and numbers such as a version's `1.0`. */
export const xmlSpellings: Spellings<Content> = new Spellings("xml");

/** Reads XML as maps. Attributes are `-name`, text beside them is `#text`, and repeats are lists. */
export function parseXml(text: string, origin?: string): Value {
  const root = parseTree(text, origin).root!;
  const document: Record<string, Value> = {};
  addElement(document, root, 1, false);
  if (root.name !== DEFAULT_ROOT) return document;
  const content = document[DEFAULT_ROOT];
  if (!isMap(content)) return content === "" ? {} : document;
  const { names = [], texts } = xmlSpellings.styleOf(content) ?? {};
  xmlSpellings.setStyle(content, { names, texts, isDroppedRoot: true });
  return content;
}

/** The {@link TEXT_KEY} of an element that has these pieces of text between its children. */
export function joinTexts(texts: readonly string[]): string {
  return texts.map(trimSpace).filter((text) => text !== "").join(" ");
}

function addElement(
  parent: Record<string, Value>,
  element: XmlElement,
  depth: number,
  isInText: boolean,
): void {
  checkDepth(depth);
  const attributes = Object.keys(element.attributes);
  const texts = textsOf(element);
  if (texts.length === 1 && attributes.length === 0) {
    return addText(parent, element.name, trimSpace(texts[0]), texts[0]);
  }
  const children = element.children.filter(isElement);
  const names = children.map(({ name }) => name);
  const map: Record<string, Value> = {};
  for (const name of attributes) addText(map, ATTRIBUTE_PREFIX + name, element.attributes[name]);
  const holdsText = isInText || element.attributes["xml:space"] === "preserve" ||
    !texts.every(isIndentation);
  // The tree takes more memory than the maps, so each part is let go once it has been read.
  element.children = [];
  children.reverse();
  while (children.length > 0) addElement(map, children.pop()!, depth + 1, holdsText);
  const text = holdsText ? joinTexts(texts) : "";
  if (text !== "") addText(map, TEXT_KEY, text, names.length === 0 ? texts[0] : text);
  if (holdsText && (names.length > 0 || text === "")) xmlSpellings.setStyle(map, { names, texts });
  else if (!isSorted(names)) xmlSpellings.setStyle(map, { names });
  add(parent, element.name, map);
}

/** The text before each child element, and after the last. */
function textsOf(element: XmlElement): string[] {
  const texts = [""];
  for (const child of element.children) {
    if (child instanceof XmlText) texts[texts.length - 1] += child.text;
    else if (isElement(child)) texts.push("");
  }
  return texts;
}

/** A space with no line break, as in `<b>a</b> <i>b</i>`, stands between words. */
function isIndentation(text: string): boolean {
  return text === "" || (text.includes("\n") && trimSpace(text) === "");
}

function isSorted(names: readonly string[]): boolean {
  return names.every((name, at) => at === 0 || compareText(names[at - 1], name) <= 0);
}

function addText(map: Record<string, Value>, key: string, text: string, written = text): void {
  const value = scalarOf(text);
  add(map, key, value, toText(value) === written ? undefined : written);
}

function add(map: Record<string, Value>, key: string, value: Value, spelling?: string): void {
  const earlier = getKey(map, key);
  if (earlier === undefined) {
    setKey(map, key, value);
    if (spelling !== undefined) xmlSpellings.remember(map, key, value, spelling);
    return;
  }
  const list: Value[] = Array.isArray(earlier) ? earlier : [earlier];
  if (list !== earlier) xmlSpellings.copy(map, key, list, 0);
  if (spelling !== undefined) xmlSpellings.remember(list, list.length, value, spelling);
  list.push(value);
  setKey(map, key, list);
}

/** Only plain decimals are numbers, so that `007` and a hash such as `12e45` stay text. */
function scalarOf(text: string): Value {
  if (text === "true" || text === "false") return text === "true";
  return /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(text) ? parseNumber(text)! : text;
}
