import { loadXml, type XmlDocument, type XmlElement, type XmlNode } from "../../deps.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { checkMarks, isStackOverflow, TOO_DEEP } from "../limits.ts";
import { malformed } from "../malformed.ts";
import { entityResolver } from "./entities.ts";

const library = await loadXml();

export const { XmlCdata, XmlText } = library;

/** Tags and attributes, each of which is a node or two in the parser's tree. */
export const MAX_XML_VALUES = 2_000_000;

export function isElement(node: XmlNode): node is XmlElement {
  return node instanceof library.XmlElement;
}

/** Checks that a text is well-formed, and gives its nodes. With `whole`, each has its offsets. */
export function parseTree(text: string, origin?: string, whole = false): XmlDocument {
  checkMarks(text, /<(?!\/)|=\s*["']/, MAX_XML_VALUES, origin);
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
    const problem = error.message.replace(/ \(line \d+, column \d+\)[^]*/, "");
    throw malformed("XML", problem[0].toLowerCase() + problem.slice(1), error, origin);
  }
}
