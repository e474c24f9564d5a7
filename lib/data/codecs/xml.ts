import type { Codec } from "../codec.ts";
import { elementsOf, wholeReader } from "../streaming/elements.ts";
import { getKey, isList, isMap, type Value } from "../value.ts";
import { DEFAULT_ROOT, parseXml } from "../xml/read.ts";
import { stringifyXml } from "../xml/write.ts";

export const xml: Codec = {
  name: "xml",
  decode: (text, context) => parseXml(text, context.origin),
  encode: (value, context) => stringifyXml(value, context.pretty),
  readElements: (context) =>
    wholeReader(context, (text) => childrenOf(parseXml(text, context.origin))),
  completePath(document: Value, keys: readonly string[]): readonly string[] {
    const [root, content] = onlyEntry(document) ?? [];
    if (root === undefined || !isMap(content)) return keys;
    const namesRoot = keys[0] === root && getKey(content, root) === undefined;
    return namesRoot ? keys : [root, ...keys];
  },
  documentFor(part: Value, keys: readonly string[]): Value {
    const names = keys.filter((key) => !/^-?\d+$/.test(key));
    if (names.length === 0) return part;
    const element = { [names.at(-1)!]: part };
    return isList(part) ? { [names.at(-2) ?? DEFAULT_ROOT]: element } : element;
  },
};

/** A root that holds one repeated element is the list of those; any other, of its entries. */
function childrenOf(document: Value): readonly Value[] {
  const content = onlyEntry(document)?.[1] ?? document;
  const repeated = onlyEntry(content)?.[1];
  return isList(repeated) ? repeated : elementsOf(content);
}

function onlyEntry(value: Value): [string, Value] | undefined {
  const entries = isMap(value) ? Object.entries(value) : [];
  return entries.length === 1 ? entries[0] : undefined;
}
