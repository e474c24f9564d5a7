/** Stands in for `exists` of @std/fs, without its `isReadable` option. */
export async function exists(
  path: string | URL,
  options: { readonly isDirectory?: boolean; readonly isFile?: boolean } = {},
): Promise<boolean> {
  try {
    const info = await Deno.stat(path);
    return (!options.isDirectory || info.isDirectory) && (!options.isFile || info.isFile);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}
