import { assertEquals, assertFalse, assertStringIncludes, join } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { isDenoBefore, ROOT, runProcess, whelkCommand } from "../harness/process.ts";

const whelk = (args, options) => runProcess([...whelkCommand(), ...args], options);
const success = (stdout) => ({ status: 0, stdout, stderr: "" });

Deno.test("a script's arguments reach it exactly, flags and numbers too", async () => {
  await using folder = await scratchFolder({ "s.mx": "out @PARAMS" });
  const args = ["--try", "007", "1e3", "--", "-c"];
  assertEquals(
    await whelk(["s.mx", ...args], { cwd: folder.path }),
    success(`${args.join(" ")}\n`),
  );
  assertEquals(await whelk(["-c", "out $1", "0x10"]), success("0x10\n"));
});

Deno.test("a script can come on stdin, and -c can start with a pipe", async () => {
  assertEquals(await whelk([], { stdin: "out one\nout two\n" }), success("one\ntwo\n"));
  assertEquals(await whelk(["-c", "-> match b"], { stdin: "a\nb\n" }), success("b\n"));
});

Deno.test("a #! line runs the script", { ignore: Deno.build.os === "windows" }, async () => {
  const script = `#!/usr/bin/env ${join(ROOT, "scripts/whelk")}\nout hi $1\nexit 4\n`;
  await using folder = await scratchFolder({ greet: script });
  await Deno.chmod(folder.at("greet"), 0o755);
  assertEquals(await runProcess([folder.at("greet"), "Ann"]), {
    ...success("hi Ann\n"),
    status: 4,
  });
});

Deno.test("--execute takes its words as they are", async () => {
  assertEquals(await whelk(["--execute", "out", "$x; {RED}", "a b"]), success("$x; {RED} a b\n"));
});

Deno.test("a scheduler can be chosen with one dash or two", async () => {
  const code = "false -s -> out a; false -s; out b";
  assertEquals(await whelk(["--try", "-c", code]), { ...success("a\n"), status: 1 });
  assertEquals(await whelk(["-trypipe", "-c", code]), { ...success(""), status: 1 });
});

Deno.test("--version is that of deno.json, and --help shows the forms", async () => {
  const { version } = JSON.parse(await Deno.readTextFile(join(ROOT, "deno.json")));
  assertEquals(await whelk(["--version"]), success(`whelk ${version}\n`));
  assertStringIncludes((await whelk(["--help"])).stdout, "-c CODE");
});

Deno.test("a wrong command line is explained", async () => {
  const [flag, file] = [await whelk(["--chek"]), await whelk(["no-such.mx"])];
  assertEquals([flag.status, file.status], [2, 127]);
  assertStringIncludes(flag.stderr, "did you mean `--check`?");
  assertStringIncludes(file.stderr, "cannot read `no-such.mx`");
});

Deno.test("an error shows its file, line, column and source, without colour or a trace", async () => {
  await using folder = await scratchFolder({ "s.mx": "out a\nout b | grpe b\n" });
  const { stderr } = await whelk(["s.mx"], { cwd: folder.path });
  assertStringIncludes(stderr, "s.mx:2:9\n2 │ out b | grpe b\n");
  assertFalse(stderr.includes("\x1b") || stderr.includes("file://"));
});

Deno.test("an argument that is not UTF-8 keeps its bytes", {
  // An older Deno refuses such an argument itself.
  ignore: Deno.build.os !== "linux" || isDenoBefore("2.9"),
}, async () => {
  const line = `"$@" -c '/bin/echo @PARAMS' "$(printf 'caf\\351')" ""`;
  assertEquals(
    await runProcess(["sh", "-c", line, "sh", ...whelkCommand()]),
    success("caf\udce9 \n"),
  );
});
