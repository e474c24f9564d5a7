/** Stands in for `ensureDir` of @std/fs: makes a folder and its parents, unless it is there. */
export async function ensureDir(path: string | URL): Promise<void> {
  await Deno.mkdir(path, { recursive: true });
}
