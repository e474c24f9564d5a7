import { deno, LINKS, ROOT } from "./deno.ts";

/** A JSR package is fetched a module at a time, without its licence file. */
const STD_NOTICE = "@std\n\nCopyright the Deno authors, under the MIT terms above.";

function licenceIn(folder: string): string {
  const file = [...Deno.readDirSync(folder)].find(({ name }) => /^licen[cs]e/i.test(name));
  if (file !== undefined) return Deno.readTextFileSync(`${folder}/${file.name}`);
  return `Licence: ${JSON.parse(Deno.readTextFileSync(`${folder}/package.json`)).license}`;
}

/** Comments with whelk's licence, and those of the packages that it imports and they import. */
export async function licences(): Promise<string> {
  const { npmCache } = JSON.parse(await deno(["info", "--json", "--no-config"]));
  const graph = JSON.parse(await deno(["info", "--json", LINKS, `${ROOT}/lib/deps.ts`]));
  const packages = Object.values<Record<string, string>>(graph.npmPackages);
  const notices = packages.map(({ name, version, registryUrl, localPath }) => {
    // Deno 2.6 does not give the path.
    const folder = localPath ?? `${npmCache}/${new URL(registryUrl).host}/${name}/${version}`;
    return `${name} ${version}\n\n${licenceIn(folder)}`;
  });
  const text = [`whelk\n\n${licenceIn(ROOT)}`, STD_NOTICE, ...notices].join("\n\n");
  // One character outside ASCII would double the memory that V8 needs for the whole file.
  const ascii = text.replaceAll("©", "(c)").normalize("NFKD").replace(/[^\n -~]/g, "");
  return `/*\n${ascii.replaceAll("*/", "* /")}\n*/\n`;
}
