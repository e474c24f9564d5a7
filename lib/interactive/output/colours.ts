/** Colours for JSON and YAML, a line at a time, so that output of any size streams. */

import { BLUE, CYAN, GREEN, GREY, MAGENTA, paint, type Style } from "../screen/styled.ts";

/** Colours the next line. */
export type Colourer = (line: string) => string;

/** A string, with its colon if it is a key; or a number or a word. */
const JSON_TOKEN = /("(?:[^"\\]|\\.)*"?)(\s*:)?|-?\d[\d.eE+-]*|true|false|null/g;
const YAML_LEAD = /\s*(?:- +)*/.source;
/** In double quotes, in single quotes, or plain: then it may hold a colon that no space follows. */
const YAML_KEY = /"(?:[^"\\]|\\.)*"|'[^']*'|[^\s#"'[{](?:[^:#]|:(?=\S))*/.source;
const YAML_LINE = new RegExp(`^(${YAML_LEAD})(?:(${YAML_KEY})(:(?: +|$)))?(.*)$`);
/** A value and then a comment, which cannot start inside quotes. */
const YAML_REST = /^((?:["'].*["'])?.*?)((?:(?:^| )#.*)?)$/s;
const OPENS_TEXT = /^[|>][\d+-]*$/;
/** The edge of a document, a flow collection, an anchor, an alias or a tag. */
const YAML_MARK = /^(---$|\.\.\.$|[[{&*!])/;
/** Longer lines are data rather than something to read, and are left plain. */
const LONGEST_COLOURED = 10_000;

/** How to colour a data type, if it is one that has colours. */
export function colourerFor(type: string): Colourer | undefined {
  if (type !== "yaml" && !/^json[lc]?$/.test(type)) return undefined;
  const colour = type === "yaml" ? yamlColourer() : colourJson;
  return (line) => line.length > LONGEST_COLOURED ? line : colour(line);
}

function colourJson(line: string): string {
  return line.replace(
    JSON_TOKEN,
    (token, quoted?: string, colon?: string) =>
      colon ? paint(quoted!, BLUE) + colon : paint(token, scalarStyle(token)),
  );
}

function yamlColourer(): Colourer {
  // Inside a `|` or `>` scalar, lines indented further than this are text, whatever they look like.
  let textIndent = Infinity;
  return (line) => {
    const indent = line.search(/\S/);
    if (indent === -1 || indent > textIndent) return paint(line, GREEN);
    const [, lead, key = "", colon = "", rest = ""] = YAML_LINE.exec(line) ?? ["", line];
    const [, value, comment] = YAML_REST.exec(rest)!;
    const opensText = OPENS_TEXT.test(value);
    textIndent = opensText ? (key ? lead.length : indent) : Infinity;
    const isMark = opensText || YAML_MARK.test(value);
    return lead + paint(key, BLUE) + colon + paint(value, isMark ? undefined : scalarStyle(value)) +
      paint(comment, GREY);
  };
}

function scalarStyle(text: string): Style {
  if (/^(true|false|null|~)$/.test(text)) return MAGENTA;
  return /^-?\d[\d.eE+-]*$/.test(text) ? CYAN : GREEN;
}
