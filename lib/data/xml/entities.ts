import { ShellError } from "../../diagnostics/error.ts";

/** How many characters the entities of one document may expand to in all. */
const MAX_ENTITY_EXPANSION = 10_000_000;
const MAX_ENTITY_DEPTH = 100;

const PREDEFINED = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&apos;": "'", "&quot;": '"' };
const COMMENT_OR_DECLARATION =
  /<!--[^]*?(?:-->|$)|<!ENTITY\s+([^\s%<]+)\s+(?:"([^"<]*)"|'([^'<]*)')\s*>/g;
const CHARACTER_REFERENCE = /&#(x[\da-fA-F]+|\d+);/g;

/**
 * Expands the entities that a document declares as plain text. Those that name a file or a URL, or
 * hold markup, stay undefined: reading a document never opens anything else.
 */
export function entityResolver(text: string): (reference: string) => string | undefined {
  let declared: Map<string, string> | undefined;
  const expanded = new Map<string, string | undefined>(Object.entries(PREDEFINED));
  let total = 0;

  function resolve(reference: string, depth: number): string | undefined {
    if (depth <= MAX_ENTITY_DEPTH && !expanded.has(reference)) {
      expanded.set(reference, expand(reference, depth));
    }
    total += expanded.get(reference)?.length ?? 0;
    if (total > MAX_ENTITY_EXPANSION || depth > MAX_ENTITY_DEPTH) {
      throw new ShellError(`the XML entity \`${reference}\` expands to too much text`);
    }
    return expanded.get(reference);
  }

  function expand(reference: string, depth: number): string | undefined {
    if (reference.startsWith("&#")) return characterOf(reference.slice(2, -1));
    let isComplete = true;
    const result = (declared ??= declarationsIn(text)).get(reference)
      ?.replace(/&[^&;]+;/g, (inner) => {
        const part = resolve(inner, depth + 1);
        isComplete &&= part !== undefined;
        return part ?? "";
      });
    return isComplete ? result : undefined;
  }

  return (reference) => resolve(reference, 0);
}

/** The first declaration of a name counts. Its character references are resolved at once. */
function declarationsIn(text: string): Map<string, string> {
  const declared = new Map<string, string>();
  for (const [, name, double, single] of text.matchAll(COMMENT_OR_DECLARATION)) {
    if (name === undefined || declared.has(`&${name};`)) continue;
    const value = (double ?? single)
      .replace(CHARACTER_REFERENCE, (reference, code) => characterOf(code) ?? reference);
    declared.set(`&${name};`, value);
  }
  return declared;
}

/** `code` is `x41` or `65`. */
function characterOf(code: string): string | undefined {
  const number = Number(`0${code}`);
  return number > 0 && number <= 0x10ffff ? String.fromCodePoint(number) : undefined;
}
