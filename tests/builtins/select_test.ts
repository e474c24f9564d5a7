import { DatabaseSync } from "node:sqlite";
import { parseQuery } from "../../lib/builtins/tables/sql/query.ts";
import { comparingNumbers } from "../../lib/builtins/tables/sql/comparisons.ts";
import { withComparedStrings } from "../../lib/builtins/tables/sql/strings.ts";
import { ShellError } from "../../lib/diagnostics/error.ts";
import { Shell } from "../../mod.ts";
import { assertEquals, assertInstanceOf, assertMatch, fc } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { fuzzTest, soupOf } from "../harness/fuzz.ts";
import { denoRun, outputOf, runProcess, whelkCommand } from "../harness/process.ts";

const WORDS =
  "FROM JOIN WHERE AS IN BETWEEN AND DISTINCT main a.csv $v <p> 1 = , ; ( ) ' \" -- /* [";

fuzzTest("any text is a query or an error", 1000, soupOf([...WORDS.split(" "), " "]), (text) => {
  try {
    comparingNumbers(withComparedStrings(parseQuery(text).sql, []));
  } catch (error) {
    assertInstanceOf(error, ShellError);
  }
});

const { operand } = fc.letrec((tie) => ({
  operand: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("1", "-2", "+3", ".5", "0x10", "n", "t.n", "'x'", "'4'", "NULL", "x'31'"),
    fc.tuple(tie("operand"), fc.constantFrom(..."+ - * / % || & | <<".split(" ")), tie("operand"))
      .map((parts) => parts.join(" ")),
    fc.tuple(
      fc.constantFrom(
        ..."(_);- _;+ _;~ _;abs(_);(SELECT _);_ COLLATE NOCASE;CASE WHEN n THEN _ END".split(";"),
      ),
      tie("operand"),
    ).map(([around, inside]) => around.replace("_", inside)),
  ),
}));

fuzzTest("casts change no comparison with a column of numbers", 300, operand, (right) => {
  const sqlite = new DatabaseSync(":memory:");
  sqlite.exec("CREATE TABLE t (n NUMERIC); INSERT INTO t VALUES (-1), (0), (1), (2.5), (4), ('x')");
  const sql = `SELECT n < ${right} AS a, n BETWEEN ${right} AND 1 + ${right} AS b FROM t`;
  const [adjusted, plain] = [comparingNumbers(sql), sql].map((sql) => sqlite.prepare(sql).all());
  sqlite.close();
  assertEquals(adjusted, plain);
});

const cell = soupOf(["'", '"', "`", "]", ");", "--", "?", "x", "00", "\n", "\0"], 5)
  .map((text) => /^\s*[-.\d]/.test(text) ? `x${text}` : text);
const tables = fc.tuple(cell, fc.array(cell, { minLength: 1 }));

fuzzTest("any heading and cells come through select", 25, tables, async ([text, cells]) => {
  await using shell = new Shell();
  const rows = [[`h${text.replaceAll("\0", "")}`], ...cells.map((cell) => [cell])];
  assertEquals(await shell.$`tout json ${JSON.stringify(rows)} -> select *`.json(), rows);
  const found = shell.$`x = ${cells[0]}; tout json ${JSON.stringify(rows)} -> select '* WHERE "${
    rows[0][0]
  }" = $x'`;
  assertEquals(await found.json(), [
    rows[0],
    ...rows.slice(1).filter(([cell]) => cell === cells[0]),
  ]);
});

Deno.test("with a value in them, parentheses can still quote a query or hold a subquery", async () => {
  await using shell = new Shell();
  const table = "a,b\nx,1\ny,2\n";
  const quoted = shell.$`tout csv ${table} -> select %(b WHERE a = ${"y"})`;
  assertEquals(await quoted.text(), "b\n2");
  const nested = shell
    .$`tout csv ${table} -> select a WHERE b = (SELECT b FROM main WHERE a != ${"y"})`;
  assertEquals(await nested.text(), "a\nx");
});

const PIECES =
  `* a b 1 1.50 "x" 'y' , , ( ) (SELECT SELECT FROM main x WHERE = + DISTINCT UNION AS ;`;
const queries = soupOf([...PIECES.split(" "), "ORDER BY", "IN (1)"].map((piece) => `${piece} `), 6);

fuzzTest(
  "any query gives a table or an error that is meant for it",
  100,
  queries,
  async (query) => {
    await using shell = new Shell();
    const code = `tout csv "a,b\\n1.50,007\\n" -> select $1`;
    const { status, stderr } = await shell.run(code, { args: [query] });
    assertMatch(stderr, status === 0 ? /^$/ : /^error: (?:SQLite: |`select` |cannot read )/);
  },
);

Deno.test("an interrupt ends a query that gives no row, and then its worker", async () => {
  const endless = "(WITH c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT max(n) FROM c)";
  // The file loses its name once the worker has it, and Deno exits only when the worker has ended.
  const program = `
    import { Shell } from ${JSON.stringify(import.meta.resolve("../../mod.ts"))};
    const stop = new AbortController();
    const watcher = Deno.watchFs(".");
    await using shell = new Shell({ env: { TMPDIR: Deno.cwd() } });
    const options = { args: ["${endless}"], signal: stop.signal };
    const running = shell.run('tout csv "a\\\\n1" -> select $1', options);
    for await (const { kind } of watcher) if (kind === "remove") break;
    stop.abort();
    console.log((await running).status);`;
  await using folder = await scratchFolder({ "main.ts": program });
  assertEquals(await outputOf(denoRun("main.ts"), { cwd: folder.path }), "143\n");
  assertEquals([...(await folder.read()).keys()], ["main.ts"]);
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
