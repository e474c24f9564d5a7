import { didYouMean } from "../../diagnostics/nearest.ts";
import { placeOf } from "../../host/files/scratch.ts";
import { builtin } from "../../runtime/builtin.ts";
import { isSqliteError, openDatabase } from "./sql/database.ts";
import { writeResult } from "./sql/output.ts";
import { queryText } from "./sql/parameters.ts";
import { parseQuery } from "./sql/query.ts";
import { runQuery } from "./sql/results.ts";
import { type LoadedTable, loadTable } from "./sql/sources.ts";
import { withVariables } from "./sql/variables.ts";

const SALES = { "sales.csv": "item,qty\ntea,2\njam,10\ntea,5\n" };

export const select = builtin({
  name: "select",
  aliases: ["table.select"],
  summary: "Query tables with SQL",
  usage: [
    "<stdin> -> select COLUMNS [WHERE ...]",
    "select COLUMNS FROM FILE|\\$VARIABLE|<PIPE> [JOIN ...] [WHERE ...]",
  ],
  description: "The query is SQLite's. What is piped in is the table `main`, and a file is named " +
    "by what comes before its first dot. A list of lists or of maps is a table too.",
  examples: [
    {
      code: "open sales.csv -> select * WHERE qty > 4",
      files: SALES,
      stdout: "item,qty\njam,10\ntea,5\n",
    },
    {
      code: "select item, sum(qty) AS total FROM sales.csv GROUP BY item",
      files: SALES,
      stdout: "item,total\njam,10\ntea,7\n",
    },
  ],
  input: "any",
  output: "same",
  async run(call) {
    const { shell } = call;
    const query = parseQuery(queryText(call));
    const sql = await withVariables(query.sql, call.frame);
    using database = await openDatabase(placeOf(shell), shell.files);
    const tables: LoadedTable[] = [];
    try {
      for (const source of query.sources) {
        tables.push(await loadTable(call, database.sqlite, source));
      }
      const loaders = tables.map(({ loader }) => loader);
      await writeResult(call, runQuery(database, { ...query, sql }, loaders, call.signal), tables);
    } catch (error) {
      if (!isSqliteError(error)) throw error;
      const hint = hintFor(error.message, query.sql, tables);
      throw call.error(`SQLite: ${error.message}`, { hint });
    }
  },
});

function hintFor(message: string, sql: string, tables: readonly LoadedTable[]): string {
  const missing = /^no such column: (?:"(.*)" - |(.*))/s.exec(message)?.slice(1).join("");
  if (missing === undefined) return `the query was: ${sql.replaceAll("\n", " ")}`;
  const columns = tables.flatMap(({ loader }) => loader.columns.map(({ name }) => name));
  return didYouMean(missing, columns) ??
    `if it is a string, put the whole query in quotes: select "... = '${missing}'"`;
}
