import type { XmlElement, XmlNode } from "../../deps.ts";
import { checkDepth } from "../limits.ts";
import { isElement, parseTree, trimSpace, XmlCdata, XmlText } from "./tree.ts";
import { XML_INDENT } from "./write.ts";

/** The text has been decoded. It goes on as UTF-8 or as marked UTF-16, and neither needs a name. */
const OTHER_ENCODING = /^(<\?xml\s+version\s*=\s*\S+)\s+encoding\s*=\s*["'](?!utf-8)[^"']+["']/i;

/** Indents XML. An element that holds text stays as it is, since its white space may matter. */
export function indentXml(text: string, origin?: string): string {
  function indent(node: XmlNode, depth: number): string {
    checkDepth(depth);
    const source = text.slice(node.start, node.end);
    if (!isElement(node) || !holdsOnlyMarkup(node)) return source;
    const inside = "\n" + XML_INDENT.repeat(depth + 1);
    const children = node.children.filter((child) => !(child instanceof XmlText))
      .map((child) => inside + indent(child, depth + 1));
    return text.slice(node.start, node.children[0].start) + children.join("") +
      "\n" + XML_INDENT.repeat(depth) + text.slice(node.children.at(-1)!.end, node.end);
  }
  const nodes = parseTree(text, origin, true).children.map((node) => indent(node, 0));
  return nodes.join("\n").replace(OTHER_ENCODING, "$1") +
    text.slice(text.trimEnd().length);
}

function holdsOnlyMarkup({ children, attributes }: XmlElement): boolean {
  const texts = children.filter((child) => child instanceof XmlText);
  return texts.length < children.length && attributes["xml:space"] !== "preserve" &&
    texts.every((child) => !(child instanceof XmlCdata) && trimSpace(child.text) === "");
}
