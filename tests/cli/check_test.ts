import { checkScripts } from "../../lib/cli/check.ts";
import { Capture } from "../../lib/streams/capture.ts";
import { inputOf } from "../../lib/streams/read.ts";
import { assertEquals, assertStringIncludes } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";

async function reportOn(options, stdin = "") {
  const stderr = new Capture();
  const status = await checkScripts(options, { stdin: inputOf(stdin), stderr }, false);
  return { status, report: stderr.text };
}

async function checked(files: Record<string, string>, names = Object.keys(files)) {
  await using folder = await scratchFolder(files);
  const { status, report } = await reportOn({ operands: names.map(folder.at) });
  return { status, report: report.replaceAll(folder.at("/"), "") };
}

Deno.test("a sound script passes in silence", async () => {
  assertEquals(await checked({ "a.mx": "out a |> b\n" }), { status: 0, report: "" });
});

Deno.test("a warning is shown, and fails nothing", async () => {
  const { status, report } = await checked({ "a.mx": "out a > b\n" });
  assertEquals([status, report.split("\n")[1]], [0, "  ┌─ a.mx:1:7"]);
});

Deno.test("every file is checked, after an error or a missing one", async () => {
  const files = { "a.mx": "if { | } {}\nout }", "b.mx": "out '" };
  const { status, report } = await checked(files, ["a.mx", "gone.mx", "b.mx"]);
  assertEquals(status, 1);
  assertEquals(report.match(/\w+\.mx[:\d]*/g), ["a.mx:1:6", "a.mx:2:5", "gone.mx", "b.mx:1:5"]);
});

Deno.test("a file that is no script does not flood the terminal", async () => {
  assertStringIncludes((await checked({ a: "}\n".repeat(150) })).report, "50 more are not shown");
});

Deno.test("a script may be UTF-16", async () => {
  const { report } = await checked({ a: "\udcff\udcfe" + [..."out a }"].join("\0") + "\0" });
  assertStringIncludes(report, "1 │ out a }\n");
});

Deno.test("the script may come from stdin or from -c", async () => {
  assertStringIncludes((await reportOn({ operands: ["-"] }, "out }")).report, "<stdin>:1:5");
  assertStringIncludes((await reportOn({ code: "}", operands: [] })).report, "<command line>:1:1");
});
