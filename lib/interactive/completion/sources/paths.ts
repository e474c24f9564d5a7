import { resolvePath, splitPath } from "../../../host/files/paths.ts";
import { BLUE, BOLD } from "../../screen/styled.ts";
import type { Candidate, Request, Source } from "../candidate.ts";

/** Which paths to offer. */
export interface PathSearch {
  /** How much of the word comes before the path, as `--file=` does. */
  readonly stem?: number;
  /** Says whether to offer a file; folders always are. */
  readonly accepts?: (name: string, path: string) => boolean;
}

/** A search of the folders below stops at this many paths. */
const MAX_DEEP_PATHS = 50_000;

export function pathSource(
  { session, typed, depth }: Request,
  { stem = 0, accepts }: PathSearch = {},
): Source {
  const { folder, name } = splitPath(typed.slice(stem));
  const settled = typed.slice(0, stem) + folder;
  const root = session.shell.resolve(folder || ".");
  const isWanted = (entry: Deno.DirEntry): boolean => name[0] === "." || entry.name[0] !== ".";
  return async (offer, signal) => {
    if (name === "..") offer([candidateFor(settled, "../", resolvePath(root, ".."))]);
    let count = 0;
    let level = [""];
    for (let left = depth; left > 0 && level.length > 0; left--) {
      const found: Candidate[] = [];
      const deeper: string[] = [];
      for (const parent of level) {
        if (signal.aborted || count + found.length >= MAX_DEEP_PATHS) break;
        for (const entry of (await entriesOf(resolvePath(root, parent || "."))).filter(isWanted)) {
          const relative = parent + entry.name;
          const path = resolvePath(root, relative);
          if (entry.isDirectory) deeper.push(`${relative}/`);
          if (await leadsToFolder(entry, path)) {
            found.push(candidateFor(settled, `${relative}/`, path));
          } else if (accepts?.(entry.name, path) ?? true) {
            found.push(candidateFor(settled, relative, path));
          }
        }
      }
      count += found.length;
      // What is nearer comes first.
      offer(found.map((candidate) => ({ ...candidate, rank: depth - left })));
      level = deeper;
    }
  };
}

function candidateFor(settled: string, relative: string, path: string): Candidate {
  const isFolder = relative.endsWith("/");
  // A name that starts with a dash would be taken for a flag.
  const folder = settled === "" && relative.startsWith("-") ? "./" : settled;
  return {
    text: folder + relative,
    label: relative,
    stem: settled.length,
    isPartial: isFolder,
    style: isFolder ? `${BOLD};${BLUE}` : undefined,
    path,
  };
}

/** What a regular file holds, or nothing: reading a FIFO could block for ever. */
export async function textOfFile(path: string): Promise<string> {
  try {
    return (await Deno.stat(path)).isFile ? await Deno.readTextFile(path) : "";
  } catch {
    return "";
  }
}

function entriesOf(folder: string): Promise<Deno.DirEntry[]> {
  return Array.fromAsync(Deno.readDir(folder)).catch(() => []);
}

async function leadsToFolder(entry: Deno.DirEntry, path: string): Promise<boolean> {
  if (!entry.isSymlink) return entry.isDirectory;
  return await Deno.stat(path).then(({ isDirectory }) => isDirectory, () => false);
}
