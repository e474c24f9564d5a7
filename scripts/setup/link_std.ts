/**
 * Makes the @std packages importable. Where JSR is out of reach, `.std/` gets packages that point
 * at the stand-ins in scripts/std, and `links` in deno.json puts them in JSR's place.
 */

const root = new URL("../../", import.meta.url);
const links = new URL(".std/", root);
const JSR_TIMEOUT_MS = 3000;

interface StdImport {
  readonly specifier: string;
  readonly name: string;
  readonly version: string;
  /** The export's name, such as `parse-args`; none for the package's main module. */
  readonly entry?: string;
}

async function exists(url: URL): Promise<boolean> {
  return await Deno.stat(url).then(() => true, () => false);
}

async function stdImports(): Promise<StdImport[]> {
  const found: StdImport[] = [];
  for (const file of [new URL("lib/deps.ts", root), new URL("tests/deps.ts", root)]) {
    const text = await exists(file) ? await Deno.readTextFile(file) : "";
    const matches = text.matchAll(/jsr:@std\/([\w-]+)@([\d.]+)(?:\/([\w-]+))?/g);
    for (const [specifier, name, version, entry] of matches) {
      found.push({ specifier, name, version, entry });
    }
  }
  return found;
}

async function jsrServes(imports: readonly StdImport[]): Promise<boolean> {
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["info", "--no-config", imports[0].specifier],
    signal: AbortSignal.timeout(JSR_TIMEOUT_MS),
    stdout: "null",
    stderr: "null",
  }).output();
  return success;
}

/** Another first run may be reading the file, so it is replaced whole. */
async function replaceFile(url: URL, text: string): Promise<void> {
  const draft = new URL(`${url}.${Deno.pid}`);
  await Deno.writeTextFile(draft, text);
  await Deno.rename(draft, url);
}

async function linkStandIns(name: string, imports: readonly StdImport[]): Promise<void> {
  const folder = new URL(`${name}/`, links);
  await Deno.mkdir(folder, { recursive: true });
  const exports: Record<string, string> = {};
  for (const { entry } of imports) {
    const file = `${entry?.replaceAll("-", "_") ?? "mod"}.ts`;
    const text = `export * from "../../scripts/std/${name}/${file}";\n`;
    await replaceFile(new URL(file, folder), text);
    exports[entry ? `./${entry}` : "."] = `./${file}`;
  }
  const manifest = { name: `@std/${name}`, version: imports[0].version, exports };
  await replaceFile(new URL("deno.json", folder), JSON.stringify(manifest));
}

/** deno.json's links, one by one: Deno 2.6 cannot read them as a pattern. */
async function writeLinksConfig(): Promise<void> {
  const packages: string[] = [];
  for await (const { name } of Deno.readDir(links)) {
    if (await exists(new URL(`${name}/deno.json`, links))) packages.push(`../.std/${name}`);
  }
  const config = { links: packages, lock: false, nodeModulesDir: "none" };
  await replaceFile(new URL(".cache/links.json", root), JSON.stringify(config));
}

const imports = await stdImports();
const isCheckoutOfStd = await exists(new URL("deno.json", links));
const hasStandIns = await exists(new URL(imports[0].name, links));
if (!isCheckoutOfStd && (hasStandIns || !await jsrServes(imports))) {
  for (const [name, group] of Map.groupBy(imports, ({ name }) => name)) {
    await linkStandIns(name, group);
  }
}
await Deno.mkdir(links, { recursive: true });
await writeLinksConfig();
