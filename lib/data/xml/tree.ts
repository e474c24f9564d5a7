import { loadXml, type XmlDocument, type XmlElement, type XmlNode } from "../../deps.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { type Capacity, checkCapacity, isStackOverflow, TOO_DEEP } from "../limits.ts";
import { malformed } from "../malformed.ts";
import { entityResolver } from "./entities.ts";

const library = await loadXml();

export const { XmlCdata, XmlText } = library;

/** The values are elements, attributes and entities. */
const XML_CAPACITY: Capacity = {
  characters: 100_000_000,
  values: 1_000_000,
  marks: /<(?!\/)|=\s*["']|&/,
};

/** An element takes the parser about 600 bytes, which is far more than the other values. */
const ELEMENT_CAPACITY: Capacity = {
  ...XML_CAPACITY,
  valuesInSmallMemory: 650_000,
  marks: /<(?!\/)/,
};

export function isElement(node: XmlNode): node is XmlElement {
  return node instanceof library.XmlElement;
}

/** Trims what XML calls white space, which a no-break space is not. */
export function trimSpace(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text[start] <= " ") start++;
  while (start < end && text[end - 1] <= " ") end--;
  return text.slice(start, end);
}

/** Checks that a text is well-formed, and gives its nodes. With `whole`, each has its offsets. */
export function parseTree(text: string, origin?: string, whole = false): XmlDocument {
  checkCapacity(text, XML_CAPACITY, origin);
  checkCapacity(text, ELEMENT_CAPACITY, origin);
  try {
    return library.parseXml(text, {
      resolveUndefinedEntity: entityResolver(text),
      includeOffsets: whole,
      preserveCdata: whole,
      preserveComments: whole,
      preserveDocumentType: whole,
      preserveXmlDeclaration: whole,
    });
  } catch (error) {
    if (isStackOverflow(error)) throw new ShellError(TOO_DEEP);
    if (!(error instanceof library.XmlError)) throw error;
    const problem = error.message.replace(/ \(line \d+, column \d+\)[^]*/, "")
      .replace(/^(?!XML)./, (first) => first.toLowerCase());
    throw malformed("XML", problem, error, origin);
  }
}
