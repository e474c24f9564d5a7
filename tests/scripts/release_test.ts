/** Every way in which whelk is shipped, each used from outside the checkout. */

import { VERSION } from "../../lib/runtime/version.ts";
import { assert, assertEquals, assertStringIncludes, join } from "../deps.ts";
import { serveFolder } from "../harness/file_server.ts";
import { scratchFolder } from "../harness/folder.ts";
import { assertDoesMainJob } from "../harness/main_job.ts";
import { LINKS, outputOf, ROOT, runProcess } from "../harness/process.ts";

const BUILD = join(ROOT, "scripts/build");
const RUN = [Deno.execPath(), "run", "--quiet", "-A"];

Deno.test("every file that states a version states the same", async () => {
  const read = (name: string) => Deno.readTextFile(join(ROOT, name));
  const [deno, npm] = [JSON.parse(await read("deno.json")), JSON.parse(await read("package.json"))];
  assertEquals([deno.version, npm.version], [VERSION, VERSION]);
  assertStringIncludes(await read("scripts/setup/env.sh"), `version=${npm.dependencies.deno}\n`);
});

Deno.test("whelk.js", async ({ step }) => {
  await using out = await scratchFolder();
  const built = await runProcess([BUILD, "--out", out.path]);
  assertEquals([built.status, built.stderr], [0, ""]);
  await using server = serveFolder(out.path);
  const whelk = [...RUN, "--no-npm", `${server.url}/whelk.js`];
  const env = { DENO_DIR: out.at("cache") };

  await step("runs from a URL with nothing else", () => assertDoesMainJob(whelk, { env }));

  await step("has no chunk that fails to load", async () => {
    const text = await Deno.readTextFile(out.at("whelk.js"));
    const loadRest =
      "Promise.all([...entries.keys()].slice(1).map(load)).then(() => console.log(1));";
    await out.write({ "every.js": text.replace("load(0);", loadRest) });
    assertEquals(await outputOf([...RUN, out.at("every.js")]), "1\n");
  });

  await step("holds every builtin and data type", async () => {
    const code = `runtime --builtins -> foreach name { help <null> $name }
      %[toml yaml xml hcl jsonl qs] -> foreach t { %{a: {b: x}} -> format $t -> format json -> null }
      out x -> gz -> !gz -> regexp <null> 'm/(x+)+$/'
      out x -> qr -> null
      tout csv "a\n1" -> select a`;
    const outcome = await runProcess([...whelk, "--trypipe", "-c", code], { env, cwd: out.path });
    assertEquals(outcome, { status: 0, stdout: "a\n1\n", stderr: "" });
  });

  await step("installs as the manual says", async () => {
    const [, command] = /```sh\n(.*)/.exec(await Deno.readTextFile(join(ROOT, "docs/install.md")));
    await out.write({ "dist/whelk.js": await Deno.readTextFile(out.at("whelk.js")) });
    await Deno.symlink(Deno.execPath(), out.at("deno"));
    const options = {
      env: { ...env, DENO_INSTALL_ROOT: out.path, PATH: `${out.path}:${Deno.env.get("PATH")}` },
    };
    await outputOf(["sh", "-c", command], { ...options, cwd: out.path });
    await assertDoesMainJob([out.at("bin/whelk")], options);
  });

  await step("carries the licences of what it holds", async () => {
    assertStringIncludes(await Deno.readTextFile(out.at("whelk.js")), "\nre2js ");
  });
});

Deno.test("main.ts and mod.ts run from a URL with an empty cache", async () => {
  await using folder = await scratchFolder();
  await using server = serveFolder(ROOT);
  const options = { cwd: folder.path, env: { DENO_DIR: folder.at("cache") } };
  const run = [...RUN, LINKS];
  await assertDoesMainJob([...run, `${server.url}/main.ts`], options);
  await folder.write({
    "use.ts": `import { $ } from "${server.url}/mod.ts"; console.log(await $\`out hi\`.text());`,
  });
  assertEquals(await outputOf([...run, "use.ts"], options), "hi\n");
});

Deno.test("--compile", async ({ step }) => {
  // A Deno whose `compile` only notes its arguments, and fails for Windows as if it were offline.
  await using out = await scratchFolder({
    "whelk-x86_64-pc-windows-msvc.exe": "from an earlier build",
    deno: `#!/bin/sh
      [ "$1" = compile ] || exec "${Deno.execPath()}" "$@"
      case $* in *windows*) echo "error: cannot get denort-windows.zip" >&2; exit 1; esac
      while [ "$1" != --output ]; do target=$1; shift; done
      printf '#!/bin/sh\\n# %s\\necho 2' "$target" > "$2" && chmod +x "$2"`,
  });
  await Deno.chmod(out.at("deno"), 0o755);
  const env = { DENO: out.at("deno") };
  const { status, stderr } = await runProcess([BUILD, "--out", out.path, "--compile"], { env });
  const files = await out.read();

  await step("a runtime that cannot be had is a clear failure that leaves no file", () => {
    assertEquals(status, 1);
    assertStringIncludes(stderr, "could not download its runtime");
    assert(!files.has("whelk-x86_64-pc-windows-msvc.exe"));
  });

  await step("each target that was built has its file and its checksum", async () => {
    assertStringIncludes(files.get("whelk-aarch64-apple-darwin")!, "# aarch64-apple-darwin");
    const check = ["sh", "-c", "sha256sum -c SHA256SUMS || shasum -a 256 -c SHA256SUMS"];
    assertEquals((await outputOf(check, { cwd: out.path })).match(/: OK$/gm)?.length, 4);
  });
});
