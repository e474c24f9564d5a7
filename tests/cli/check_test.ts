import { checkFiles } from "../../lib/cli/check.ts";
import { Capture } from "../../lib/streams/capture.ts";
import { assertEquals, assertStringIncludes } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";

async function checked(files: Record<string, string>, names = Object.keys(files)) {
  await using folder = await scratchFolder(files);
  const report = new Capture();
  const status = await checkFiles(names.map(folder.at), report, false);
  return { status, report: report.text.replaceAll(folder.at("/"), "") };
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
