/** The two bundled forms of the command. */

import { createHash } from "node:crypto";
import { dirname } from "node:path";
import { deflateRawSync } from "node:zlib";
import { splitCommand } from "./chunks.ts";
import { ROOT } from "./deno.ts";
import { licences } from "./licences.ts";
import { ALWAYS_NEEDED, programOf, Store, tableOf } from "./link.ts";
import { fromComment, fromFile } from "./loader.ts";

const SHEBANG = "#!/usr/bin/env -S deno run --allow-all --no-config\n";
/**
 * The modules behind programs, files, control flow and the prompt, which most runs would unpack.
 * The bundler names `data/index.ts` after its folder.
 */
const COMMON = [
  ...["program", "backend", "open", "write", "stdio", "spooled_write", "mentions", "render"],
  ...["if", "foreach", "function", "a", "match", "regexp", "pattern", "format", "data", "element"],
  ...["main", "terminal", "parse_args"],
];
/** How long a replaced store is kept, for a shell that is just starting from the old bundle. */
const STORE_KEPT_MS = 60_000;

/** Writes the file whole or not at all, because a shell may be starting from it. */
async function publish(path: string, text: string, date: Date = new Date()): Promise<void> {
  const draft = `${path}.${Deno.pid}`;
  await Deno.mkdir(dirname(path), { recursive: true });
  await Deno.writeTextFile(draft, text, { mode: 0o755 });
  await Deno.utime(draft, date, date);
  await Deno.rename(draft, path);
}

/** Writes the command as one file that needs nothing else. */
export async function bundle(output: string): Promise<void> {
  const chunks = await splitCommand();
  for (
    const name of new Set([...ALWAYS_NEEDED, ...COMMON]).difference(
      new Set(chunks.map(({ name }) => name)),
    )
  ) {
    console.error(`warning: scripts/release lists a module, ${name}, that nothing loads`);
  }
  const store = new Store((code) => deflateRawSync(code, { level: 9 }).toString("base64"));
  const table = tableOf(chunks, store, COMMON);
  const reader = `(${fromComment})(() => {/*${store.text}*/})`;
  await publish(output, SHEBANG + programOf(table, reader) + await licences());
}

/** Writes what scripts/whelk runs, which starts sooner still: its store is a file beside it. */
export async function bundleForCheckout(): Promise<void> {
  const started = new Date();
  const store = new Store();
  const table = tableOf(await splitCommand(), store);
  const name = createHash("sha256").update(store.text).digest("hex").slice(0, 16);
  await publish(`${ROOT}/.cache/chunks/${name}`, store.text);
  const reader = `(${fromFile})(import.meta.dirname + "/chunks/${name}")`;
  // scripts/whelk builds again if any source is newer, as one edited during this build is.
  await publish(`${ROOT}/.cache/whelk.js`, programOf(table, reader), started);
  await removeOldStores(`${ROOT}/.cache/chunks`);
}

async function removeOldStores(folder: string): Promise<void> {
  const stores = await Array.fromAsync(Deno.readDir(folder), async ({ name }) => {
    const info = await Deno.stat(`${folder}/${name}`).catch(() => undefined);
    return { path: `${folder}/${name}`, age: Date.now() - Number(info?.mtime ?? Date.now()) };
  });
  // The youngest of the old ones was in use until a build of the last minute, perhaps this one.
  const old = stores.filter(({ age }) => age > STORE_KEPT_MS).sort((a, b) => a.age - b.age);
  for (const { path } of old.slice(1)) await Deno.remove(path).catch(() => {});
}
