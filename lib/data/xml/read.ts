import type { XmlElement } from "../../deps.ts";
import { checkDepth } from "../limits.ts";
import { formatNumber, parseNumber } from "../number.ts";
import { Spellings } from "../structure/spellings.ts";
import { getKey, isMap, setKey, type Value } from "../value.ts";
import { isElement, parseTree, XmlText } from "./tree.ts";

/** The root that a map gets when it has no single key to be one. It is dropped on reading. */
export const DEFAULT_ROOT = "xml";
export const TEXT_KEY = "#text";
export const ATTRIBUTE_PREFIX = "-";

/** Keeps numbers such as the `1.0` of a version. */
export const xmlSpellings: Spellings = new Spellings("xml");

/** Reads XML as maps. Attributes are `-name`, text beside them is `#text`, and repeats are lists. */
export function parseXml(text: string, origin?: string): Value {
  const root = parseTree(text, origin).root!;
  const document: Record<string, Value> = {};
  addElement(document, root, 1);
  if (root.name !== DEFAULT_ROOT) return document;
  const content = document[DEFAULT_ROOT];
  return isMap(content) ? content : content === "" ? {} : document;
}

function addElement(parent: Record<string, Value>, element: XmlElement, depth: number): void {
  checkDepth(depth);
  const map: Record<string, Value> = {};
  const texts: string[] = [];
  let isPlain = true;
  for (const name in element.attributes) {
    addText(map, ATTRIBUTE_PREFIX + name, element.attributes[name]);
    isPlain = false;
  }
  for (const child of element.children) {
    if (child instanceof XmlText) texts.push(child.text.replace(/^[ \t\r\n]+/, "").trimEnd());
    if (!isElement(child)) continue;
    addElement(map, child, depth + 1);
    isPlain = false;
  }
  const text = texts.filter((piece) => piece !== "").join(" ");
  if (isPlain) return addText(parent, element.name, text);
  if (text !== "") addText(map, TEXT_KEY, text);
  add(parent, element.name, map);
}

function addText(map: Record<string, Value>, key: string, text: string): void {
  const value = scalarOf(text);
  add(
    map,
    key,
    value,
    typeof value === "number" && formatNumber(value) !== text ? text : undefined,
  );
}

function add(map: Record<string, Value>, key: string, value: Value, spelling?: string): void {
  const earlier = getKey(map, key);
  if (earlier === undefined) {
    setKey(map, key, value);
    if (spelling !== undefined) xmlSpellings.remember(map, key, value, spelling);
    return;
  }
  const list: Value[] = Array.isArray(earlier) ? earlier : [earlier];
  const first = xmlSpellings.textOf(map, key, earlier);
  if (first !== undefined) xmlSpellings.remember(list, 0, earlier, first);
  if (spelling !== undefined) xmlSpellings.remember(list, list.length, value, spelling);
  list.push(value);
  setKey(map, key, list);
}

/** Only plain decimals are numbers, so that `007` and a hash such as `12e45` stay text. */
function scalarOf(text: string): Value {
  if (text === "true" || text === "false") return text === "true";
  return /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(text) ? parseNumber(text)! : text;
}
