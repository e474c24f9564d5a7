/** The programs that other programs have started, which a signal to those does not reach. */

import { tryTo } from "../errors.ts";
import { isGranted } from "../permissions.ts";

/** The parent of each living process. It is empty where that cannot be found out. */
function processParents(): Map<number, number> {
  const parents = new Map<number, number>();
  // Signalling a process by its id takes the permission to run anything.
  if (Deno.build.os === "windows" || !isGranted({ name: "run" })) return parents;
  let rows: string[] = [];
  if (!tryTo(() => rows = rowsFromProc())) tryTo(() => rows = rowsFromPs());
  for (const row of rows) {
    const [pid, state, parent] = row.trim().split(/\s+/);
    if (parent !== undefined && !state.startsWith("Z")) parents.set(Number(pid), Number(parent));
  }
  return parents;
}

function rowsFromProc(): string[] {
  // Without the right to all of /proc, Deno would ask about each file.
  if (!isGranted({ name: "read" })) throw new Deno.errors.NotCapable();
  const rows: string[] = [];
  for (const { name } of Deno.readDirSync("/proc")) {
    if (!/^\d+$/.test(name)) continue;
    tryTo(() => rows.push(Deno.readTextFileSync(`/proc/${name}/stat`).replace(/\(.*\)/s, "")));
  }
  return rows;
}

function rowsFromPs(): string[] {
  const args = ["-A", "-o", "pid=", "-o", "stat=", "-o", "ppid="];
  const { stdout } = new Deno.Command("/bin/ps", { args, stdin: "null" }).outputSync();
  return new TextDecoder().decode(stdout).split("\n");
}

/** Those of `pids` that are alive, and all that descend from them. */
export function familyOf(pids: Iterable<number>): Set<number> {
  const family = new Set(pids);
  if (family.size === 0) return family;
  const parents = processParents();
  const children = Map.groupBy(parents.keys(), (pid) => parents.get(pid));
  for (const pid of family) {
    if (parents.has(pid)) children.get(pid)?.forEach((child) => family.add(child));
    else family.delete(pid);
  }
  return family;
}
