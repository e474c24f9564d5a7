/** Finds things in a manual page as `man` prints it. Pages are for people, so this is a best guess. */

const FLAG = /(?:^|[\s,|])(--?(?:\[no-\])?[A-Za-z0-9?@#][\w-]*)/g;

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
    const [, tag, beside] = /^ {1,14}(-\S+(?: \S+)*?)(?: {2,}(.*))?$/.exec(line) ?? [];
    if (tag === undefined) return void (waiting = []);
    const below = indentOf(lines[index + 1] ?? "") > indentOf(line) ? lines[index + 1] : undefined;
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

/** A tag that fills its column is followed by just one space: `-depth Process each ...`. */
function splitTag(tag: string, description?: string): [string, string | undefined] {
  const [, flag, sentence] = /^(-\S{5,6}) ([A-Z]?[a-z]+ \w+ .*)$/.exec(tag) ?? [];
  return flag === undefined || flag.endsWith(",") ? [tag, description] : [flag, sentence];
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
  return text.trim().replaceAll(/\s+/g, " ").replace(/(?<!\be\.g|\bi\.e|[ .])\.( .*)?$/, "");
}
