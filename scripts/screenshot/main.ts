import { KEYS } from "../../tests/pty/screen.ts";
import { startShell } from "../../tests/pty/shell.ts";
import { drawScreen } from "./svg.ts";

const files = {
  "app.log": "09:14 info started\n09:15 error disk full\n",
  "people.csv": "name,city,age\nAda,London,36\nGrace,New York,45\nLinus,Helsinki,21\n",
  "site.json": JSON.stringify({
    name: "shop",
    port: 8080,
    hosts: ["eu-1", "eu-2", "us-1"],
    tls: { enabled: true, days: 90 },
  }),
};

await using shell = await startShell({ files, columns: 88, rows: 18 });
await shell.run("open app.log | regexp m/error/ |> app.log  # in place, all or nothing");
await shell.run("open people.csv -> select 'name, city WHERE age > 30'");
await shell.run("open site.json -> [[/tls]]");
shell.type("open site.json -> [ ", KEYS.tab);
await shell.waitFor("list of 3");
shell.type(KEYS.tab);
await shell.waitFor(() => shell.line.endsWith("name"));
await Deno.writeTextFile("docs/prompt.svg", drawScreen(shell));
console.log(shell.text());
