import { ShellError } from "../../diagnostics/error.ts";
import { toText } from "../coerce.ts";
import { checkDepth } from "../limits.ts";
import { describeAt } from "../malformed.ts";
import { isList, isMap, sortedKeys, type Value, type ValueMap } from "../value.ts";
import { ATTRIBUTE_PREFIX, DEFAULT_ROOT, joinTexts, TEXT_KEY, xmlSpellings } from "./read.ts";

export const XML_INDENT = "    ";

/** The name of the elements of a list that has no key to name them. */
const ITEM = "list";

/** The productions NameStartChar, Name and Char of XML 1.0. */
const NAME_START = ":A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d" +
  "\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\u{10000}-\u{effff}";
const NAME = new RegExp(`^[${NAME_START}][-.\\d\xb7\u0300-\u036f\u203f\u2040${NAME_START}]*$`, "u");
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** Writes a value as XML. A map's only key is the root; anything else goes inside `<xml>`. */
export function stringifyXml(value: Value, pretty: boolean): string {
  const keys = isMap(value) && !xmlSpellings.styleOf(value)?.isDroppedRoot
    ? Object.keys(value)
    : [];
  if (!isMap(value) || keys.length !== 1 || !isElementKey(value, keys[0])) {
    return writeElement(DEFAULT_ROOT, value, 0, pretty);
  }
  return writeElement(keys[0], value[keys[0]], 0, pretty, textOf(value, keys[0]));
}

function writeElement(
  name: string,
  value: Value,
  depth: number,
  pretty: boolean,
  text = scalarText(value),
): string {
  checkDepth(depth);
  if (!isMap(value) && !isList(value)) return writeTag(name, "", escapeText(text));
  const map = isList(value) ? itemsOf(value) : value;
  const { names = [], texts } = xmlSpellings.styleOf(map) ?? {};
  const indents = pretty && texts === undefined;
  let attributes = "";
  const children = new Map<string, string[]>();
  for (const key of sortedKeys(map)) {
    if (isElementKey(map, key)) children.set(key, writeNamed(map, key, depth + 1, indents));
    else if (key === TEXT_KEY) text = textOf(map, key);
    else attributes += writeAttribute(key.slice(1), textOf(map, key));
  }
  const inside = indents ? "\n" + XML_INDENT.repeat(depth + 1) : "";
  const pieces = texts !== undefined && joinTexts(texts) === text ? texts : [text];
  let content = "";
  inPlaces(children, names).forEach((elements, at) => {
    if (at < pieces.length) content += escapeText(pieces[at]);
    if (elements.length > 0) content += inside + elements.join(inside);
  });
  if (children.size > 0) content += inside.slice(0, -XML_INDENT.length);
  return writeTag(name, attributes, content);
}

function writeTag(name: string, attributes: string, content: string): string {
  const start = `<${checkName(name)}${attributes}`;
  return content === "" ? `${start}/>` : `${start}>${content}</${name}>`;
}

/** The elements that one key of a map stands for. */
function writeNamed(map: ValueMap, key: string, depth: number, pretty: boolean): string[] {
  const value = map[key];
  if (!isList(value)) return [writeElement(key, value, depth, pretty, textOf(map, key))];
  if (value.length === 0) return [writeElement(key, null, depth, pretty)];
  return value.map((item, at) =>
    writeElement(key, item, depth, pretty, xmlSpellings.textOf(value, at, item))
  );
}

/**
 * Deals children out to the places that `names` had when they were read. The last place of a name
 * takes any more of that name, and one further place takes those with new names.
 */
function inPlaces(children: ReadonlyMap<string, string[]>, names: readonly string[]): string[][] {
  const lastPlaces = new Map<string, number>();
  names.forEach((name, at) => lastPlaces.set(name, at));
  const dealt = new Map<string, number>();
  const places = names.map((name, at) => {
    const next = dealt.get(name) ?? 0;
    dealt.set(name, next + 1);
    const end = lastPlaces.get(name) === at ? undefined : next + 1;
    return children.get(name)?.slice(next, end) ?? [];
  });
  const rest: string[] = [];
  for (const [name, elements] of children) {
    if (!lastPlaces.has(name)) { for (const element of elements) rest.push(element); }
  }
  return [...places, rest];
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
  if (!/[&<>]|[^ -~]/.test(text)) return text;
  const at = text.search(FORBIDDEN);
  if (at !== -1) throw new ShellError(`XML cannot hold the character ${describeAt(text, at)}`);
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")
    .replaceAll("\r", reference);
}

function reference(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}
