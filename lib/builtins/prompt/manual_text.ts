/** Finds things in a manual page as `man` prints it. Pages are for people, so this is a best guess. */

const FLAG = /(?:^|[\s,|])(--?(?:\[no-\])?[A-Za-z0-9?@#][\w-]*)/g;
/** A line that starts with flags, perhaps after a bullet, and any text in a column beside them. */
const ENTRY = /^ {1,14}(?:[○•·o] +)?(-\S+(?: \S+)*?)(?: {2,}(.*))?$/;
/** A tag that fills its column is followed by just one space: `-depth Process each ...`. */
const FULL_TAG = /^(-\S{4,5}[^\s,]|-\S{3} [^\s,]) (.*)$/;
const PROSE = /^(?:(?:\([A-Z ]+\) )?[A-Z][a-z']+ \w|[a-z]+ \w+ )/;
const SENTENCE_END = /(?<!\be\.g|\bi\.e|[ .])\.( .*)?$/;

/** Removes bold and underline, whether done by overstriking or by escape sequences. */
export function plainPage(page: string): string {
  // deno-lint-ignore no-control-regex
  return page.replaceAll(/.\x08|\x1b\[[\d;]*m|\x1b\]8;.*?\x1b\\/gu, "").replaceAll(/[‐−]/g, "-");
}

/** What the NAME section says that the program does. */
export function summaryIn(page: string): string | undefined {
  const name = /^NAME\n((?: +.*\n)+)/m.exec(page)?.[1].replaceAll(/\s+/g, " ").trim();
  return name?.replace(/^.*? (?:--?|—|–) /, "");
}

/** Each flag that has a paragraph of its own, with the first sentence of that paragraph. */
export function flagsIn(page: string): Map<string, string> {
  const flags = new Map<string, string>();
  const lines = page.split("\n");
  let waiting: string[] = [];
  lines.forEach((line, index) => {
    const [, tag, beside] = ENTRY.exec(line) ?? [];
    if (tag === undefined) return void (waiting = []);
    const next = lines[index + 1] || (lines[index + 2] ?? "");
    const below = indentOf(next) > indentOf(line) ? next : undefined;
    const [names, description] = splitTag(tag, beside ?? below);
    waiting.push(...namesIn(names));
    // Flags on lines of their own, one under another, share the text that follows the last.
    if (description === undefined) return;
    for (const flag of waiting.splice(0)) {
      if (!flags.has(flag)) flags.set(flag, firstSentence(description));
    }
  });
  return flags;
}

function splitTag(tag: string, description?: string): [string, string | undefined] {
  const [, names, rest = ""] = FULL_TAG.exec(tag) ?? [];
  return PROSE.test(rest) ? [names, rest] : [tag, description];
}

function namesIn(tag: string): string[] {
  return Array.from(tag.matchAll(FLAG), ([, flag]) => flag).flatMap((flag) =>
    flag.includes("[no-]") ? [flag.replace("[no-]", ""), flag.replace("[no-]", "no-")] : flag
  );
}

function indentOf(line: string): number {
  return line.search(/\S/);
}

function firstSentence(text: string): string {
  return text.trim().replaceAll(/\s+/g, " ").replace(SENTENCE_END, "");
}
