import { parseQuery } from "../../lib/builtins/tables/sql/query.ts";
import { comparingNumbers } from "../../lib/builtins/tables/sql/numbers.ts";
import { ShellError } from "../../lib/diagnostics/error.ts";
import { Shell } from "../../mod.ts";
import { assertEquals, assertInstanceOf, fc } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { fuzzTest, soupOf } from "../harness/fuzz.ts";
import { runProcess, whelkCommand } from "../harness/process.ts";

const WORDS =
  "FROM JOIN WHERE AS IN BETWEEN AND DISTINCT main a.csv $v <p> 1 = , ; ( ) ' \" -- /* [";

fuzzTest("any text is a query or an error", 1000, soupOf([...WORDS.split(" "), " "]), (text) => {
  try {
    comparingNumbers(parseQuery(text).sql);
  } catch (error) {
    assertInstanceOf(error, ShellError);
  }
});

const cell = soupOf(["'", '"', "`", "]", ");", "--", "?", "x", "00", "\n", "\0"], 5)
  .map((text) => /^\s*[-.\d]/.test(text) ? `x${text}` : text);
const tables = fc.tuple(cell, fc.array(cell, { minLength: 1 }));

fuzzTest("any heading and cells come through select", 25, tables, async ([text, cells]) => {
  await using shell = new Shell();
  const rows = [[`h${text.replaceAll("\0", "")}`], ...cells.map((cell) => [cell])];
  assertEquals(await shell.$`tout json ${JSON.stringify(rows)} -> select *`.json(), rows);
});

Deno.test("select needs no more permission than its input does, and leaves no file", async () => {
  await using folder = await scratchFolder({ "t.csv": "n\n2\n1\n" });
  const sandboxes = [["--allow-read=."], ["--allow-read=.", "--allow-write=."]];
  await Promise.all(sandboxes.map(async (permissions) => {
    const argv = [...whelkCommand(permissions), "-c", "select n FROM t.csv ORDER BY n"];
    const outcome = await runProcess(argv, { cwd: folder.path });
    assertEquals(outcome, { status: 0, stdout: "n\n1\n2\n", stderr: "" });
  }));
  assertEquals([...(await folder.read()).keys()], ["t.csv"]);
});
