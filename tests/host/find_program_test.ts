import { ShellError } from "../../lib/diagnostics/error.ts";
import { Environment } from "../../lib/host/environment.ts";
import { batchCommand, isBatchFile } from "../../lib/host/portable/batch_file.ts";
import { eachProgram, findProgram } from "../../lib/host/processes/find_program.ts";
import type { SpawnRequest } from "../../lib/host/processes/process.ts";
import { parseSignal, signalNumber } from "../../lib/host/signals.ts";
import { assertEquals, assertStrictEquals, assertThrows } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { runProcess, whelkCommand } from "../harness/process.ts";

const ignore = Deno.build.os === "windows";
const onLinux = { ignore: Deno.build.os !== "linux" };

Deno.test("the first executable on the PATH wins", { ignore }, async () => {
  await using folder = await scratchFolder({
    "a/tool": "",
    "b/tool/x": "",
    "c/tool": "",
    tool: "",
  });
  for (const path of ["c/tool", "tool"]) await Deno.chmod(folder.at(path), 0o755);
  const search = { cwd: folder.path, env: new Map([["PATH", ":a:b:absent:c"]]) };
  assertEquals(findProgram("tool", search), folder.at("c/tool"));
  assertEquals(findProgram("./tool", search), folder.at("tool"));
  assertEquals([...eachProgram(search)].sort(), ["tool"]);
  for (const name of ["other", "./other", "", "a\0"]) {
    assertEquals(findProgram(name, search), undefined);
  }
  assertThrows(() => findProgram("a/tool", search), ShellError, "it is not executable");
  assertThrows(() => findProgram("b/tool", search), ShellError, "it is a folder");
  await Deno.chmod(folder.at("a/tool"), 0o755);
  assertEquals(findProgram("tool", search), folder.at("a/tool"));
});

Deno.test("Windows tries the extensions of PATHEXT in order", { ignore }, async () => {
  await using folder = await scratchFolder({
    "go.cmd": "",
    "go.exe": "",
    "npm.cmd": "",
    "npm": "",
  });
  // A path that starts with two slashes is absolute on Windows, and here too.
  const bin = `/${folder.path}/`;
  const env = new Environment([["Path", `"${bin}";`], ["PathExt", ".EXE;.CMD"]], "windows");
  const search = { cwd: "C:\\", env, platform: "windows" as const };
  assertEquals(
    ["go", "go.cmd", "npm", "absent"].map((name) => findProgram(name, search)),
    [`${bin}go.exe`, `${bin}go.cmd`, `${bin}npm.cmd`, undefined],
  );
  assertEquals([...eachProgram(search)].sort(), ["go.cmd", "go.exe", "npm.cmd"]);
});

Deno.test(
  "a program that --allow-run names runs with no right to read it",
  { ignore },
  async () => {
    await using folder = await scratchFolder();
    const whelk = whelkCommand(["--allow-read=.", "--allow-env", "--allow-run=tr"]);
    const run = (code: string) => runProcess([...whelk, "-c", code], { cwd: folder.path });
    assertEquals(
      await run("out a | tr a b; cat").then((
        { stdout, stderr },
      ) => [stdout, stderr.includes("--allow-run")]),
      ["b\n", true],
    );
  },
);

Deno.test("the environment ignores case only on Windows", () => {
  const windows = new Environment([["Path", "a"]], "windows");
  windows.set("PATH", "b");
  assertEquals([windows.get("path"), windows.toRecord()], ["b", { Path: "b" }]);
  assertStrictEquals(windows.toRecord(), windows.toRecord());
  assertEquals([windows.delete("pATH"), windows.has("Path"), windows.toRecord()], [
    true,
    false,
    {},
  ]);
  assertEquals(new Environment([["Path", "a"]], "linux").get("PATH"), undefined);
});

Deno.test("a variable that is not UTF-8 reaches a program", onLinux, async () => {
  const script = `X=$(printf 'a=\\351') exec "$@"`;
  const code = `sh -c 'printf %s "$X"'`;
  const { stdout } = await runProcess(["sh", "-c", script, "sh", ...whelkCommand(), "-c", code]);
  assertEquals(stdout, "a=\udce9");
});

Deno.test("a batch file's parameters stay text", () => {
  const command = (...args: string[]) =>
    batchCommand(
      { name: "t", path: "C:\\my tools\\t.cmd", args, env: {} } as unknown as SpawnRequest,
    );
  assertEquals(["t.CMD", "t.bat. ", "t.exe"].map(isBatchFile), [true, true, false]);
  assertEquals(
    command("plain", "", "a&b", '" & calc', "%PATH%", "dir\\").args.at(-1),
    String.raw`""C:\my tools\t.cmd" plain "" "a&b" """ & calc" "%%cd:~,%PATH%%cd:~,%" "dir\\""`,
  );
  assertThrows(() => command("a\ncalc"), ShellError, "line break");
});

Deno.test("signals have each system's numbers", () => {
  assertEquals([signalNumber("SIGTSTP", "linux"), signalNumber("SIGTSTP", "darwin")], [20, 18]);
  assertEquals(
    ["usr1", "SIGUSR1", "10", "0", "SIG"].map((text) => parseSignal(text, "linux")),
    ["SIGUSR1", "SIGUSR1", "SIGUSR1", undefined, undefined],
  );
});
