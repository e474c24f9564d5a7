/** Splits the command into chunks, each a function from its imports to its exports. */

import { BuildError, deno, LINKS, ROOT } from "./deno.ts";

/** Modules that are always loaded together. */
export interface Chunk {
  /** The name of its entry module, such as `out`; `chunk` if it is only shared code. */
  readonly name: string;
  /** The other chunks, by index, and the `node:` modules that its function takes. */
  readonly needs: readonly (number | string)[];
  /** An async function. It loads further chunks with `$load`. */
  readonly code: string;
}

const IMPORT = /import(?:\{([^}]*)\}from)?"(\.\/[\w.-]+\.js|node:\w+)";/g;
const DYNAMIC_IMPORT = /import\("(\.\/[\w.-]+\.js|node:\w+)"\)/g;
const LICENCE_COMMENT = /^\/\*![^]*?\*\/$/gm;

/** Rewrites one minified ES module, whose imports and exports have only these few forms. */
function chunkOf(file: string, text: string, files: readonly string[]): Chunk {
  const idOf = (specifier: string): number | string =>
    specifier.startsWith("node:") ? specifier : files.indexOf(specifier.slice(2));
  const needs: (number | string)[] = [];
  const parameters = ["$load"];
  const body = text.replace(/^#!.*/, "").replace(LICENCE_COMMENT, "").trim()
    .replace(IMPORT, (_, names: string | undefined, specifier: string) => {
      // Importing a module does nothing, so an import that takes no names can go.
      if (names === undefined) return "";
      needs.push(idOf(specifier));
      parameters.push(`{${names.replaceAll(" as ", ":")}}`);
      return "";
    })
    .replace(DYNAMIC_IMPORT, (_, specifier) => `$load(${JSON.stringify(idOf(specifier))})`)
    .replace(/export default ([\w$]+\(\));$/, "return{default:$1}")
    .replace(
      /export\{([^}]*)\};$/,
      (_, names) => `return{${names.replace(/([\w$]+) as ([\w$]+)/g, "$2:$1")}}`,
    );
  const code = `async function(${parameters}){${body}\n}`;
  try {
    new Function(`"use strict";(${code})`);
  } catch (error) {
    throw new BuildError(`${file} cannot be made a function: ${(error as Error).message}`);
  }
  return { name: file.replace(/(-\w{8})?\.js$/, ""), needs, code };
}

/** The chunks of main.ts, whose own comes first. */
export async function splitCommand(): Promise<Chunk[]> {
  const folder = await Deno.makeTempDir({ prefix: "whelk-build-" });
  try {
    // For Deno's own platform the bundle would start by loading node:module, which is slow.
    const flags = ["--quiet", "--minify", "--code-splitting", "--platform=browser", LINKS];
    await deno(["bundle", ...flags, `--outdir=${folder}`, `${ROOT}/main.ts`]);
    const names = await Array.fromAsync(Deno.readDir(folder), ({ name }) => name);
    const files = [...new Set(["main.js", ...names.sort()])];
    return files.map((file) => chunkOf(file, Deno.readTextFileSync(`${folder}/${file}`), files));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
