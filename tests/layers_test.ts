import { assertEquals, dirname, join, walk } from "./deps.ts";

/** The folders of lib/. Each may import only from those before it. */
const LAYERS = [
  "deps.ts",
  "diagnostics",
  "syntax",
  "data",
  "streams",
  "host",
  "runtime",
  "builtins",
  "library",
  "interactive",
  "cli",
];

const IMPORT =
  /^(?:import|export)\s[^;"]*?\bfrom "([^"]+)"|^import "([^"]+)"|\bimport\(\s*"([^"]+)"/gm;

function layerOf(path: string): string {
  const [top, layer] = path.split(/[\\/]/);
  return top === "lib" ? layer : "";
}

function wrongImports(path: string, text: string): string[] {
  const from = layerOf(path);
  if (!LAYERS.includes(from)) return [`${path} is in no layer`];
  const code = text.replace(/^\s*(\/\/|\/?\*).*$/gm, "");
  return [...code.matchAll(IMPORT)].flatMap((match) => {
    const specifier = match[1] ?? match[2] ?? match[3];
    if (!specifier.startsWith(".")) {
      if (from !== "deps.ts") return [`${path} must take ${specifier} from lib/deps.ts`];
      return /^node:|@\d+\.\d+\.\d+/.test(specifier) ? [] : [`${specifier} is not pinned`];
    }
    const to = layerOf(join(dirname(path), specifier));
    const allowed = LAYERS.slice(0, LAYERS.indexOf(from) + 1).includes(to);
    return allowed ? [] : [`${path} must not import ${specifier}`];
  });
}

Deno.test("imports in lib/ point one way, and outside ones go through deps.ts", async () => {
  const wrong: string[] = [];
  for await (const { path } of walk("lib", { exts: [".ts"] })) {
    wrong.push(...wrongImports(path, await Deno.readTextFile(path)));
  }
  assertEquals(wrong, []);
});

Deno.test("no module exports a variable, which a bundle would copy and not follow", async () => {
  for await (const { path } of walk("lib", { exts: [".ts"] })) {
    assertEquals(/^export (let|var) .*/m.exec(await Deno.readTextFile(path))?.[0], undefined, path);
  }
});

Deno.test("every form of a wrong import is found", () => {
  const faults = [
    'import { a } from "../runtime/a.ts";',
    'import type {\n  A,\n} from "../cli/a.ts";',
    'export * from "../host/a.ts";',
    'import "../../mod.ts";',
    'const a = await import(\n  "../builtins/a.ts"\n);',
    'import { join } from "node:path";',
  ];
  for (const text of faults) assertEquals(wrongImports("lib/data/x.ts", text).length, 1, text);
  assertEquals(wrongImports("lib/data/x.ts", 'import { a } from "../syntax/a.ts";'), []);
  assertEquals(wrongImports("lib/deps.ts", 'import("npm:yaml@^2")').length, 1);
  assertEquals(wrongImports("lib/other/x.ts", "").length, 1);
});
