import { assert, assertEquals, assertFalse, join } from "../deps.ts";
import { alt, ctrl, KEYS, pasted } from "../pty/screen.ts";
import { startShell, terminalTest } from "../pty/shell.ts";

const { enter, escape, left, right, up, down } = KEYS;
const NO_HINTS = "config set shell hint-text-enabled false\n";

terminalTest("the prompt shows the folder and a failed status, and Ctrl-D ends it", async () => {
  await using shell = await startShell({ files: { "work/a": "" } });
  await shell.run("cd work");
  await shell.run("%(no newline)");
  await shell.run("sh -c 'exit 3'");
  await shell.run("exitnum");
  await shell.toPrompt("half a line", ctrl("c"));
  assertEquals(shell.lines(), [
    "~ » cd work",
    "~/work » %(no newline)",
    "no newline",
    "~/work » sh -c 'exit 3'",
    "~/work [3] » exitnum",
    "3",
    "~/work » half a line^C",
    "~/work »",
  ]);
  shell.type(ctrl("l"));
  await shell.waitFor(() => shell.text() === "~/work »");
  shell.type(ctrl("d"));
  assertEquals(await shell.pty.exit, 0);
});

terminalTest("Emacs keys, vi keys, undo and an open block edit the line", async () => {
  await using shell = await startShell({ profile: NO_HINTS });
  await shell.run(`two six${ctrl("w")}${ctrl("a")}out one ${ctrl("e")}oops${ctrl("z")}`);
  shell.type("out red green", escape);
  await shell.waitFor("vi keys");
  await shell.run("bcwblue");
  await shell.run(["if { true } {", enter, "out a", enter, up, ctrl("e"), "b", down, "}"].join(""));
  assertEquals(shell.lines(), [
    "~ » out one two",
    "one two",
    "~ » out red blue",
    "red blue",
    "~ » if { true } {",
    "  · out ab",
    "  · }",
    "ab",
    "~ »",
  ]);
});

terminalTest("wide characters wrap whole, and a resized line is drawn once", async () => {
  await using shell = await startShell({ columns: 21, profile: NO_HINTS });
  await shell.run("out before");
  shell.type("out 日本語のテキスト😀!", left, left);
  await shell.waitFor(() => shell.line === "スト😀!" && shell.cursor.column === 4);
  assertEquals(shell.lines().slice(2), ["~ » out 日本語のテキ", "スト😀!"]);
  shell.resize(60, 24);
  await shell.waitFor(() => shell.line.endsWith("テキスト😀!") && shell.cursor.column === 24);
  shell.resize(16, 24);
  await shell.waitFor(() => shell.cursor.column === 8);
  assertEquals(shell.lines(), ["~ » out before", "before", "~ » out 日本語の", "テキスト😀!"]);
});

terminalTest("pasted lines wait for Enter, and Esc discards them", async () => {
  await using shell = await startShell();
  shell.type(pasted("out one |> made\rout two\r"));
  await shell.waitFor("Pasted 2 lines");
  shell.type(escape);
  await shell.waitFor(() => shell.line === "~ »");
  assertFalse([...Deno.readDirSync(shell.home)].some(({ name }) => name === "made"));
  await shell.run(pasted("out three\nout four\n"));
  assertEquals(shell.lines(), ["~ » out three", "  · out four", "three", "four", "~ »"]);
});

terminalTest("$EDITOR gets the line and the keyboard, and its text waits for Enter", async () => {
  await using shell = await startShell({
    files: { "edit.sh": 'echo "editing: $(cat "$1")"; read more; echo "out $more" > "$1"' },
    env: { EDITOR: "sh edit.sh" },
  });
  shell.type("out old", alt("e"));
  await shell.waitFor("editing: out old");
  await shell.toPrompt("new", enter);
  assertEquals(shell.line, "~ » out new");
  await shell.run("");
  assertEquals(shell.lines().slice(-2), ["new", "~ »"]);
});

terminalTest("an $EDITOR that is stopped keeps its file", async () => {
  await using shell = await startShell({
    files: { "edit.sh": 'kill -STOP $$; cat "$1"; rm "$1"' },
    env: { EDITOR: "sh edit.sh" },
  });
  shell.type("out kept", alt("e"));
  await shell.waitFor("after `fg` it saves to");
  await shell.run(`${ctrl("u")}fg`);
  assert(shell.lines().includes("out kept"));
});

terminalTest("keys typed ahead reach the program, and then the next prompt", async () => {
  await using shell = await startShell();
  shell.type("sh -c 'head -c 3 > got'\r", "abc", "out later\r");
  await shell.waitFor(/^later$/m);
  assertEquals(Deno.readTextFileSync(join(shell.home, "got")), "abc");
});

terminalTest("history is private, shared by running shells, and survives a kill", async () => {
  await using first = await startShell();
  await using second = await startShell({ home: first.home });
  await first.run(" out not kept");
  await first.run("out from the first");
  first.type("out last words; sleep 60", enter);
  await first.waitFor(/^last words/m);
  Deno.kill(first.pty.pid, "SIGKILL");

  const path = join(first.home, ".local/state/whelk/history.jsonl");
  assertEquals(Deno.statSync(path).mode! & 0o777, 0o600);
  assertEquals(Deno.statSync(join(path, "..")).mode! & 0o777, 0o700);
  const records = Deno.readTextFileSync(path).trim().split("\n").map((line) => JSON.parse(line));
  assertEquals(records.map(({ version, block }) => [version, block]), [
    [1, "out from the first"],
    [1, "out last words; sleep 60"],
  ]);

  await second.run("");
  second.type("out f");
  await second.waitFor(() =>
    second.line === "~ » out from the first" && second.cursor.column === 9
  );
  assertEquals(second.cellOf("rom the")!.getFgColor(), 8);
  await second.run(`${right}!`);
  assert(second.lines().includes("from the first!"));
  second.type(ctrl("r"), "sleep last");
  await second.waitFor(/history: sleep last\nout last words; sleep 60 +\d{4}-\d\d-\d\d \d\d:\d\d$/);
  second.type(enter);
  await second.waitFor(() => second.line === "~ » out last words; sleep 60");
});

terminalTest("globs expand at the prompt, but not in quotes, functions or patterns", async () => {
  await using shell = await startShell({
    files: { "a.txt": "", "b c.txt": "", ".hidden.txt": "", "-f.log": "", "x*/y": "", "xx/y": "" },
  });
  const prints = async (line: string, expected: string) => {
    await shell.run(line);
    assertEquals(shell.lines().at(-2), expected);
  };
  await prints("printf '[%s]' *.txt ?f.log", "[a.txt][b c.txt][./-f.log]");
  await prints("out '*.txt' \\*.txt *.none", "*.txt *.txt *.none");
  await prints("folder = 'x*'; out $folder/*", "x*/y");
  await prints("function f { out *.txt }; f", "*.txt");
  await prints("g a* -> count", "1");
  await prints("config set shell expand-globs false; out *.txt", "*.txt");
});

terminalTest("a program that is killed does not keep the screen or hide the cursor", async () => {
  await using shell = await startShell();
  await shell.run(String.raw`sh -c 'printf "\033[?1049h\033[?25l"; kill -9 $$'`);
  assertEquals(shell.xterm.buffer.active.type, "normal");
  assert(shell.raw.lastIndexOf("\x1b[?25h") > shell.raw.lastIndexOf("\x1b[?25l"));
});
