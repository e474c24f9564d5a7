import { decodeText, encodeText } from "../../lib/data/text.ts";
import { dirname, join, relative, walk } from "../deps.ts";

export type Files = Readonly<Record<string, string>> | ReadonlyMap<string, string>;

/** A temporary folder that goes when it is disposed of. */
export interface Folder extends AsyncDisposable {
  readonly path: string;
  at(name: string): string;
  write(files: Files): Promise<void>;
  /** Every file under the folder, by its relative path. */
  read(): Promise<Map<string, string>>;
}

export function folderAt(path: string): Folder {
  return {
    path,
    at: (name) => join(path, name),
    async write(files) {
      await Deno.mkdir(path, { recursive: true });
      for (const [name, text] of files instanceof Map ? files : Object.entries(files)) {
        await Deno.mkdir(dirname(join(path, name)), { recursive: true });
        await Deno.writeFile(join(path, name), encodeText(text));
      }
    },
    async read() {
      const files = new Map<string, string>();
      for await (const entry of walk(path, { includeDirs: false })) {
        if (!await Deno.stat(entry.path).then(({ isFile }) => isFile, () => false)) continue;
        const name = relative(path, entry.path).replaceAll("\\", "/");
        files.set(name, decodeText(await Deno.readFile(entry.path)));
      }
      return files;
    },
    [Symbol.asyncDispose]: () => Deno.remove(path, { recursive: true }),
  };
}

export async function scratchFolder(files: Files = {}): Promise<Folder> {
  const folder = folderAt(await Deno.realPath(await Deno.makeTempDir({ prefix: "whelk-test-" })));
  await folder.write(files);
  return folder;
}
