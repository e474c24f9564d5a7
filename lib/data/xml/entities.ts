import { ShellError } from "../../diagnostics/error.ts";

/** How many characters the entities of one document may expand to in all. */
const MAX_ENTITY_EXPANSION = 10_000_000;
const MAX_ENTITY_DEPTH = 100;

const PREDEFINED = [["&lt;", "<"], ["&gt;", ">"], ["&amp;", "&"], ["&apos;", "'"], ["&quot;", '"']];
const DECLARATION = /<!ENTITY\s+([^\s%<]+)\s+(?:"([^"<]*)"|'([^'<]*)')\s*>/g;

/**
 * Expands the entities that a document declares as plain text. Those that name a file or a URL, or
 * hold markup, stay undefined: reading a document never opens anything else.
 */
export function entityResolver(text: string): (reference: string) => string | undefined {
  let declared: Map<string, string> | undefined;
  const expanded = new Map(PREDEFINED as [string, string][]);
  let total = 0;

  function resolve(reference: string, depth: number): string | undefined {
    const result = expanded.get(reference) ?? expand(reference, depth);
    total += result?.length ?? 0;
    if (total > MAX_ENTITY_EXPANSION || depth > MAX_ENTITY_DEPTH) {
      throw new ShellError(`the XML entity \`${reference}\` expands to too much text`);
    }
    return result;
  }

  function expand(reference: string, depth: number): string | undefined {
    const code = /^&#(x[\da-fA-F]{1,5}|\d{1,6});$/.exec(reference);
    if (code !== null) return String.fromCodePoint(Number("0" + code[1]));
    declared ??= new Map(
      [...text.matchAll(DECLARATION)].reverse().map((m) => [`&${m[1]};`, m[2] ?? m[3]]),
    );
    if (!declared.has(reference) || depth > MAX_ENTITY_DEPTH) return undefined;
    const result = declared.get(reference)!
      .replace(/&[^&;]+;/g, (inner) => resolve(inner, depth + 1) ?? inner);
    expanded.set(reference, result);
    return result;
  }

  return (reference) => resolve(reference, 0);
}
