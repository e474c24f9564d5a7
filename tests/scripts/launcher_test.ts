/** scripts/whelk, in a copy of the checkout whose main.ts only tells how it was started. */

import { assertEquals, assertStringIncludes, join } from "../deps.ts";
import { type Folder, scratchFolder } from "../harness/folder.ts";
import { outputOf, ROOT, runProcess } from "../harness/process.ts";

const MAIN = `import { word } from "./lib/word.ts";
const { args, pid, mainModule } = Deno;
new Response(Deno.stdin.readable).text().then((stdin) => console.log(JSON.stringify(
  { word, stdin, args, pid, mainModule, cwd: Deno.cwd(), env: Deno.env.toObject() },
)));`;

async function freshCheckout(): Promise<Folder> {
  const folder = await scratchFolder({
    "a checkout/main.ts": MAIN,
    "a checkout/lib/word.ts": 'export const word = "one";',
    "a checkout/lib/deps.ts": await Deno.readTextFile(join(ROOT, "lib/deps.ts")),
    "work/deno.json": "not JSON",
    "work/package.json": "not JSON",
  });
  await outputOf(["cp", "-R", "scripts", "deno.json", folder.at("a checkout")], { cwd: ROOT });
  return folder;
}

Deno.test("scripts/whelk", async ({ step }) => {
  await using folder = await freshCheckout();
  const [whelk, cwd] = [folder.at("a checkout/scripts/whelk"), folder.at("work")];
  const word = folder.at("a checkout/lib/word.ts");
  const start = async (argv = [whelk], options = {}) =>
    JSON.parse(await outputOf(argv, { cwd, ...options }));

  await step("first runs that race are quiet, and each gets its own input", async () => {
    const runs = await Promise.all(["a", "b"].map((stdin) => runProcess([whelk], { cwd, stdin })));
    assertEquals(runs.map(({ stderr }) => stderr), ["", ""]);
    assertEquals(runs.map(({ stdout }) => JSON.parse(stdout).stdin), ["a", "b"]);
  });

  await step("through links, it leaves arguments, folder and environment alone", async () => {
    await Deno.symlink("../a checkout/scripts", folder.at("work/bin"));
    await Deno.symlink("bin/whelk", folder.at("work/link"));
    const env = { PATH: "/usr/bin:/bin", HOME: cwd, PWD: cwd, DENO_DIR: "mine", CDPATH: "/" };
    const seen = await start(["sh", "link", "-c", "a b", "", "--help"], { env, clearEnv: true });
    assertEquals([seen.args, seen.cwd], [["-c", "a b", "", "--help"], cwd]);
    // Where sh is bash, it adds these to the environment of every program.
    const { SHLVL: _level, _: _last, ...kept } = seen.env;
    assertEquals(kept, { ...env, WHELK_LAUNCHER: whelk });
    assertEquals((await Array.fromAsync(Deno.readDir(cwd))).length, 4);
  });

  await step("it becomes the shell, so that signals need no passing on", async () => {
    const { pid, args } = await start(["sh", "-c", 'exec "$0" $$', whelk]);
    assertEquals(`${pid}`, args[0]);
  });

  await step("it runs an edit, even one with an old date", async () => {
    await Deno.writeTextFile(word, 'export const word = "two";');
    await Deno.utime(word, 0, 0);
    const seen = await start();
    assertEquals(seen.word, "two");
    assertStringIncludes(seen.mainModule, ".cache/whelk.js");
  });

  await step("it does not fall back on old code when a file is gone", async () => {
    await Deno.remove(word);
    const { status, stdout, stderr } = await runProcess([whelk], { cwd });
    assertEquals([status, stdout], [1, ""]);
    assertStringIncludes(stderr, "word.ts");
  });
});
