/** Colours for JSON and YAML, a line at a time, so that output of any size streams. */

import { BLUE, CYAN, GREEN, GREY, MAGENTA, paint, type Style } from "../screen/styled.ts";

/** Colours the next line. */
export type Colourer = (line: string) => string;

const JSON_TOKEN = /("(?:[^"\\]|\\.)*"?)(\s*:)?|-?\d[\d.eE+-]*|true|false|null/g;
const YAML_LINE =
  /^(\s*(?:- +)*)(?:("(?:[^"\\]|\\.)*"|'[^']*'|[^\s#"'[{](?:[^:#]|:(?=\S))*)(:(?: +|$)))?(.*)$/;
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
    const [, value, comment] = /^((?:["'].*["'])?.*?)((?:(?:^| )#.*)?)$/s.exec(rest)!;
    const opensText = /^[|>][\d+-]*$/.test(value);
    textIndent = opensText ? (key ? lead.length : indent) : Infinity;
    const isMark = opensText || /^(---$|\.\.\.$|[[{&*!])/.test(value);
    return lead + paint(key, BLUE) + colon + paint(value, isMark ? undefined : scalarStyle(value)) +
      paint(comment, GREY);
  };
}

function scalarStyle(text: string): Style {
  if (/^(true|false|null|~)$/.test(text)) return MAGENTA;
  return /^-?\d[\d.eE+-]*$/.test(text) ? CYAN : GREEN;
}
