/** The difference between two texts, in the unified form that `patch` and `git apply` take. */

import { loadDiff } from "../../deps.ts";

const CONTEXT = 3;
/** The search for the fewest changes is quadratic in them; past this, all lines count as changed. */
const MAX_EDITS = 3000;

/** Lines `from` up to `to`, counted from 0. */
interface Run {
  from: number;
  to: number;
}

/** Old lines that give way to new ones. Either run may be empty. */
interface Change {
  readonly removed: Run;
  readonly added: Run;
}

/** The diff, a hunk at a time. It is empty when the texts are the same. */
export async function* unifiedDiff(
  names: { old: string; new: string },
  oldText: string,
  newText: string,
): AsyncGenerator<string> {
  if (oldText === newText) return;
  const [before, after] = [oldText, newText].map((text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []);
  const changes = await findChanges(before, after);
  yield `--- ${names.old}\n+++ ${names.new}\n`;
  let first = 0;
  for (let next = 1; next <= changes.length; next++) {
    const gap = (changes[next]?.removed.from ?? Infinity) - changes[next - 1].removed.to;
    if (gap <= 2 * CONTEXT) continue;
    yield hunk(changes.slice(first, next), before, after);
    first = next;
  }
}

async function findChanges(before: string[], after: string[]): Promise<Change[]> {
  const changes: Change[] = [];
  let [oldAt, newAt] = [0, 0];
  const keep = (oldLine: number, newLine: number): void => {
    if (oldLine > oldAt || newLine > newAt) {
      changes.push({ removed: { from: oldAt, to: oldLine }, added: { from: newAt, to: newLine } });
    }
    [oldAt, newAt] = [oldLine + 1, newLine + 1];
  };
  // A line that only one side has cannot be kept. Leaving those out makes most searches trivial.
  const [oldShared, newShared] = [sharedLines(before, after), sharedLines(after, before)];
  const oldLines = oldShared.map((line) => before[line]);
  const newLines = newShared.map((line) => after[line]);
  const pairs = embed(newLines, oldLines) ?? await commonLines(oldLines, newLines);
  for (const [oldIndex, newIndex] of pairs) keep(oldShared[oldIndex], newShared[newIndex]);
  keep(before.length, after.length);
  return changes;
}

function sharedLines(lines: string[], others: string[]): number[] {
  const present = new Set(others);
  return [...lines.keys()].filter((index) => present.has(lines[index]));
}

/** Finds each of `part` in `whole`, in order, as is possible when a filter made one of the other. */
function embed(part: string[], whole: string[]): [number, number][] | undefined {
  const pairs: [number, number][] = [];
  whole.forEach((line, index) => line === part[pairs.length] && pairs.push([index, pairs.length]));
  return pairs.length === part.length ? pairs : undefined;
}

async function commonLines(before: string[], after: string[]): Promise<[number, number][]> {
  const { diffArrays } = await loadDiff();
  const pairs: [number, number][] = [];
  let [oldAt, newAt] = [0, 0];
  for (const part of diffArrays(before, after, { maxEditLength: MAX_EDITS }) ?? []) {
    if (part.added) newAt += part.count;
    else if (part.removed) oldAt += part.count;
    else for (let left = part.count; left > 0; left--) pairs.push([oldAt++, newAt++]);
  }
  return pairs;
}

function hunk(changes: Change[], before: string[], after: string[]): string {
  const [first, last] = [changes[0], changes.at(-1)!];
  const lead = Math.min(CONTEXT, first.removed.from);
  const trail = Math.min(CONTEXT, before.length - last.removed.to);
  const oldRange = range(first.removed.from - lead, last.removed.to + trail);
  const newRange = range(first.added.from - lead, last.added.to + trail);
  let text = `@@ -${oldRange} +${newRange} @@\n`;
  let at = first.removed.from - lead;
  for (const { removed, added } of changes) {
    text += marked(" ", before, { from: at, to: removed.from });
    text += marked("-", before, removed) + marked("+", after, added);
    at = removed.to;
  }
  return text + marked(" ", before, { from: at, to: at + trail });
}

function range(from: number, to: number): string {
  return to - from === 1 ? `${to}` : `${to === from ? from : from + 1},${to - from}`;
}

function marked(mark: string, lines: string[], { from, to }: Run): string {
  const text = lines.slice(from, to).map((line) => mark + line).join("");
  return text === "" || text.endsWith("\n") ? text : `${text}\n\\ No newline at end of file\n`;
}
