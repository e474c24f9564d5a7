import { ShellError } from "../../diagnostics/error.ts";
import { toText } from "../coerce.ts";
import { checkDepth } from "../limits.ts";
import { describeAt } from "../malformed.ts";
import { isList, isMap, sortedKeys, type Value, type ValueMap } from "../value.ts";
import { ATTRIBUTE_PREFIX, DEFAULT_ROOT, TEXT_KEY, xmlSpellings } from "./read.ts";

export const XML_INDENT = "    ";

/** The name of the elements of a list that has no key to name them. */
const ITEM = "list";

const NAME = /^[\p{L}_:][\p{L}\p{M}\p{Nd}_:.\u00b7-]*$/u;
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** Writes a value as XML. A map's only key is the root; anything else goes inside `<xml>`. */
export function stringifyXml(value: Value, pretty: boolean): string {
  const keys = isMap(value) ? Object.keys(value) : [];
  const writer = new XmlWriter(pretty);
  if (!isMap(value) || keys.length !== 1 || !isElementKey(value, keys[0])) {
    return writer.element(DEFAULT_ROOT, value, 0);
  }
  return writer.element(keys[0], value[keys[0]], 0, textOf(value, keys[0]));
}

class XmlWriter {
  constructor(private readonly pretty: boolean) {}

  element(name: string, value: Value, depth: number, text = scalarText(value)): string {
    checkDepth(depth);
    const content = isMap(value) ? value : isList(value) ? itemsOf(value) : {};
    let attributes = "";
    const children: string[] = [];
    for (const key of sortedKeys(content)) {
      if (isElementKey(content, key)) this.#addChildren(content, key, depth + 1, children);
      else if (key === TEXT_KEY) text = textOf(content, key);
      else attributes += writeAttribute(key.slice(1), textOf(content, key));
    }
    const start = `<${checkName(name)}${attributes}`;
    if (children.length === 0) {
      return text ? `${start}>${escapeText(text)}</${name}>` : `${start}/>`;
    }
    const inside = this.#lineBreak(depth + 1);
    return `${start}>${escapeText(text)}${inside}${children.join(inside)}${
      this.#lineBreak(depth)
    }</${name}>`;
  }

  #addChildren(map: ValueMap, key: string, depth: number, children: string[]): void {
    const value = map[key];
    if (!isList(value)) children.push(this.element(key, value, depth, textOf(map, key)));
    else if (value.length === 0) children.push(this.element(key, null, depth));
    else {
      value.forEach((item, at) =>
        children.push(this.element(key, item, depth, xmlSpellings.textOf(value, at, item)))
      );
    }
  }

  #lineBreak(depth: number): string {
    return this.pretty ? "\n" + XML_INDENT.repeat(depth) : "";
  }
}

/** Maps that all have the same one key are named by it; any other items are `<list>`. */
function itemsOf(list: readonly Value[]): ValueMap {
  const name = isMap(list[0]) ? Object.keys(list[0])[0] : undefined;
  const isNamed = (item: Value): item is ValueMap =>
    isMap(item) && Object.keys(item).join() === name && isElementKey(item, name);
  if (name !== undefined && list.every(isNamed)) return { [name]: list.map((item) => item[name]) };
  return list.length === 0 ? {} : { [ITEM]: list };
}

function isElementKey(map: ValueMap, key: string): boolean {
  const isScalar = !isList(map[key]) && !isMap(map[key]);
  return !isScalar || (key !== TEXT_KEY && !key.startsWith(ATTRIBUTE_PREFIX));
}

function textOf(map: ValueMap, key: string): string {
  return xmlSpellings.textOf(map, key, map[key]) ?? scalarText(map[key]);
}

function scalarText(value: Value): string {
  return isList(value) || isMap(value) ? "" : toText(value);
}

function checkName(name: string): string {
  if (NAME.test(name)) return name;
  throw new ShellError(`\`${name}\` cannot be the name of an XML element or attribute`, {
    hint: "a name starts with a letter or `_`, and has only those, digits, `-`, `.` and `:`",
  });
}

function writeAttribute(name: string, value: string): string {
  const escaped = escapeText(value).replaceAll('"', "&quot;").replace(/[\t\n]/g, reference);
  return ` ${checkName(name)}="${escaped}"`;
}

function escapeText(text: string): string {
  const at = text.search(FORBIDDEN);
  if (at !== -1) throw new ShellError(`XML cannot hold the character ${describeAt(text, at)}`);
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")
    .replaceAll("\r", reference);
}

function reference(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}
