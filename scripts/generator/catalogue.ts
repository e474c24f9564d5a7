import type { Builtin } from "../../lib/runtime/builtin.ts";

const BUILTINS = new URL("../../lib/builtins/", import.meta.url);

/** A builtin, and where it is exported from. */
export interface Found {
  readonly builtin: Builtin;
  /** Relative to lib/builtins. */
  readonly path: string;
  readonly exportName: string;
}

/** Every builtin that a file in a folder of lib/builtins exports. */
export async function findBuiltins(): Promise<Found[]> {
  const namesIn = (url: URL, wanted: (entry: Deno.DirEntry) => boolean): string[] =>
    [...Deno.readDirSync(url)].filter(wanted).map(({ name }) => name).sort();
  const found: Found[] = [];
  for (const folder of namesIn(BUILTINS, (entry) => entry.isDirectory)) {
    for (const file of namesIn(new URL(folder, BUILTINS), (entry) => entry.isFile)) {
      const path = `${folder}/${file}`;
      const exports: object = await import(new URL(path, BUILTINS).href);
      for (const [exportName, builtin] of Object.entries(exports)) {
        if (Array.isArray(builtin?.examples)) found.push({ builtin, path, exportName });
      }
    }
  }
  return found;
}

/** The text of lib/builtins/catalogue.ts. */
export function catalogueText(found: readonly Found[]): string {
  const lines = found.map(({ builtin: { name, aliases = [] }, path, exportName }) => {
    const names = JSON.stringify([name, ...aliases].join(" "));
    return `  [${names}, async () => (await import("./${path}")).${exportName}],`;
  });
  return `// Written by scripts/generate.
import type { Builtin, Catalogue } from "../runtime/builtin.ts";

// deno-fmt-ignore
const loaders: readonly (readonly [names: string, load: () => Promise<Builtin>])[] = [
${lines.join("\n")}
];

/** Every builtin under each of its names. A file is loaded when one of its names is first used. */
export const catalogue: Catalogue = new Map(
  loaders.flatMap(([names, load]) => names.split(" ").map((name) => [name, load] as const)),
);
`;
}
