import { assertEquals, join } from "../deps.ts";
import { ctrl, KEYS } from "../pty/screen.ts";
import { startShell, terminalTest } from "../pty/shell.ts";
import { TOOL, withTool } from "./manual_page.ts";

const { f1, f9, tab, escape, enter, pageDown } = KEYS;

terminalTest("F1 shows a file, a selection or a builtin, and gives the screen back", async () => {
  const numbers = Array.from({ length: 100 }, (_, n) => `line ${n + 1}\n`).join("");
  await using shell = await startShell({
    profile: "alias help=out mine",
    files: { "long.txt": numbers, "other.txt": "\x1b[8melse\n" },
  });
  await shell.run("out earlier");
  shell.type("cat long.txt", f1);
  await shell.waitFor(/^line 1\n/m);
  shell.type(pageDown);
  await shell.waitFor(/^line 30\n/m);
  shell.type(ctrl("w"), tab, tab, tab);
  await shell.waitFor(/other\.txt ─.*\n\^\[\[8melse$/);
  shell.type(ctrl("u"), "msort");
  await shell.waitFor(/<stdin> -> msort/);
  shell.type(f1);
  await shell.waitFor(/^~ » out earlier\nearlier\n~ » msort\n/);
});

terminalTest("F1 shows a program's manual page, at the flag being typed", async () => {
  await using shell = await startShell(withTool());
  shell.type(`env A=1 ${TOOL}`, f1);
  await shell.waitFor(/NAME\n +frob . turn the knobs/);
  shell.type(" --query");
  await shell.waitFor(/─.*\n +--query=TEXT/);
}, "man");

terminalTest("F9 runs again by itself only what is safe, and writes nothing", async () => {
  await using shell = await startShell({ files: { "app.log": "a error\nb ok\n" } });
  const read = (name: string) => Deno.readTextFileSync(join(shell.home, name));
  shell.type("cat app.log", f9);
  await shell.waitFor(/output ─.*\na error\nb ok$/);
  shell.type(" | match error |> app.log");
  await shell.waitFor(/\n a error\n-b ok$/);
  shell.type(f9, ctrl("u"), "tail -f app.log");
  await shell.waitFor(/running.*\na error\nb ok$/);
  shell.type(escape);
  await shell.waitFor(() => shell.xterm.buffer.active.type === "normal");

  shell.type(ctrl("u"), "bg { out x |> copy }; sleep 0.1", f9);
  await shell.waitFor(/\n\+x$/);
  shell.type(f9, ctrl("u"), "sh -c 'echo ran >> runs; seq 3'", f9);
  await shell.waitFor(/\n1\n2\n3$/);
  shell.type(" | match 2");
  await shell.waitFor(/─.*\n2$/);
  shell.type(" | tee copy");
  await shell.waitFor(/tee copy\n.*\n.*press F9/);
  shell.type(ctrl("u"), "code = '{ sh -c \"echo sly >> runs\" }'; if { true } $code");
  await shell.waitFor("`sh` is not run unasked");
  shell.type(enter);
  await shell.waitFor(() => !shell.text().includes("unasked"));
  assertEquals([read("app.log"), read("runs")], ["a error\nb ok\n", "ran\n"]);
  assertEquals(Array.from(Deno.readDirSync(shell.home), ({ name }) => name).sort(), [
    "app.log",
    "runs",
  ]);
});
