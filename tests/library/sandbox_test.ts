import type { RunResult } from "../../mod.ts";
import { assertEquals, assertStringIncludes } from "../deps.ts";
import { serveFolder } from "../harness/file_server.ts";
import { scratchFolder } from "../harness/folder.ts";
import { denoRun, outputOf } from "../harness/process.ts";

const HOST = `import { Shell } from "${new URL("../../mod.ts", import.meta.url)}";
await using shell = new Shell();
const results = [];
for (const code of Deno.args) results.push(await shell.run(code));
console.log(JSON.stringify(results));`;

const FOLDER_ONLY = ["--allow-read=.", "--allow-write=."];

/** Runs scripts through the library, in a process that has only these permissions. */
async function runWith(permissions: string[], ...scripts: string[]): Promise<RunResult[]> {
  await using folder = await scratchFolder({ "host.js": HOST, secret: "", "in/f": "a\nb\n" });
  const argv = [...denoRun(folder.at("host.js"), permissions), ...scripts];
  return JSON.parse(await outputOf(argv, { cwd: folder.at("in"), env: { A: "1", B: "2" } }));
}

Deno.test("the library needs no permission of its own", async () => {
  const [result] = await runWith([], "tout csv 'a\n1' -> format yaml");
  assertEquals(result, { status: 0, stdout: '- a: "1"\n', stderr: "" });
});

Deno.test("with one folder to use, anything more names the permission that it needs", async () => {
  await using empty = await scratchFolder();
  await using server = serveFolder(empty.path);
  const needs = Object.entries({
    "open ../secret": "--allow-read",
    "cd ..": "--allow-read",
    "out x |> ../made": "--allow-write",
    "out x >> ../made": "--allow-write",
    "cat f": "--allow-run",
    "out $A": "--allow-env",
    "out ~": "--allow-env",
    [`get ${server.url}`]: "--allow-net",
  });
  const [rewrite, ...refused] = await runWith(
    FOLDER_ONLY,
    "open f | match b |> f; open f",
    ...needs.map(([code]) => code),
  );
  assertEquals(rewrite, { status: 0, stdout: "b\n", stderr: "" });
  for (const [index, [code, permission]] of needs.entries()) {
    assertStringIncludes(refused[index].stderr, permission, code);
    assertEquals(refused[index].status !== 0, true, code);
  }
});

Deno.test("a list of programs or variables allows those alone, even with FFI", async () => {
  const permissions = [...FOLDER_ONLY, "--allow-run=grep", "--allow-env=A,PATH", "--allow-ffi"];
  const results = await runWith(
    permissions,
    "grep a f",
    "out $A",
    "cat f",
    "out $B",
    "!export A; $A",
  );
  assertEquals(results.map(({ stdout }) => stdout), ["a\n", "1\n", "", "", ""]);
  assertStringIncludes(results[2].stderr, "--allow-run");
  assertStringIncludes(results[3].stderr, "--allow-env");
});
