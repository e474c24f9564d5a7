import { assertEquals, assertFalse, join } from "../deps.ts";
import { ctrl, KEYS } from "../pty/screen.ts";
import { type ShellScreen, startShell, terminalTest } from "../pty/shell.ts";
import { TOOL, withTool } from "./manual_page.ts";

const { tab, enter, escape } = KEYS;

/** Types a line and Tab, and waits for the line to become `expected`. */
async function completes(shell: ShellScreen, line: string, expected: string) {
  shell.type(ctrl("u"), line, tab);
  await shell.waitFor(() =>
    shell.line.startsWith(`~ » ${expected.trimEnd()}`) &&
    shell.cursor.column === expected.length + 4
  );
}

/** Types a line and Tab, and waits for a menu. */
async function offers(shell: ShellScreen, line: string, menu: RegExp) {
  await shell.toPrompt(ctrl("c"));
  shell.type(ctrl("l"), line, tab);
  await shell.waitFor(menu);
}

terminalTest("Tab completes commands, paths, variables and flags", async () => {
  await using shell = await startShell({
    files: {
      "my notes/$it's;|.txt": "the text\n",
      "src/deep/target.ts": "",
      "src/main.ts": "",
      "bad\x1b[2J": "",
      "bad2": "",
      ".ssh/config": "Host *\nHost web.example db # note\n",
    },
    profile: "config set shell hint-text-enabled false\nperson = %{name: Ada, age: 36}",
  });
  await completes(shell, "struct-k", "struct-keys ");
  await completes(shell, "strkeys", "struct-keys ");
  await completes(shell, "out $pers", "out $person");
  await completes(shell, "out $person.n", "out $person.name");
  await completes(shell, "ls ~/sr", "ls ~/src/");
  await completes(shell, "ssh me@w", "ssh me@web.example ");
  await completes(shell, "cd src/", "cd src/deep/");
  await completes(shell, "config set shell auto-", "config set shell auto-cd ");
  await completes(shell, "sudo cat 'my n", "sudo cat my\\ notes/");
  await completes(shell, "cat my\\ notes/", String.raw`cat my\ notes/\$it\'s\;\|.txt `);
  await shell.run("");
  assertEquals(shell.lines().at(-2), "the text");

  await offers(shell, "out a |> --", /^--wait-for-eof +\S.*$/m);
  await offers(shell, "cat b", /^~ » cat bad\nbad\^\[\[2J +bad2$/);
  shell.type(tab, tab);
  await shell.waitFor(() => shell.line === "~ » cat bad2" && shell.cellOf("bad2")!.isInverse());
  shell.type(escape);
  await shell.waitFor(() => shell.text() === "~ » cat bad");

  shell.type(ctrl("u"), "cat ", ctrl("f"), "dp targ");
  await shell.waitFor(/find: dp targ\nsrc\/deep\/target.ts$/);
  shell.type(enter);
  await shell.waitFor(() => shell.text() === "~ » cat src/deep/target.ts");
});

terminalTest("completion follows the data: commands by type, then keys and columns", async () => {
  await using shell = await startShell({
    files: {
      "a.json": '{"server": {"port": 80}, "my key": 1}',
      "t.csv": "name,city\nAda,London\n",
    },
    profile: `
      function zz-for-json { -> pretty }; method define zz-for-json %{Stdin: json, Stdout: json}
      function zz-for-csv { -> count }; method define zz-for-csv %{Stdin: csv, Stdout: int}
      function risky { out made |> made; %{key: 1} }`,
  });
  await completes(shell, "open a.json -> zz", "open a.json -> zz-for-json ");
  await completes(
    shell,
    "open a.json -> format csv -> zz",
    "open a.json -> format csv -> zz-for-csv ",
  );
  await completes(shell, "open a.json -> [m", "open a.json -> [my\\ key ");
  await completes(shell, "open a.json -> [[/server/", "open a.json -> [[/server/port ");
  await offers(shell, "open t.csv -> [", /^name +Ada\ncity +London$/m);
  await offers(shell, "open a.json | zz", /^zz-for-csv +function\nzz-for-json/m);
  await offers(shell, "risky -> [", /no completions/);
  assertFalse([...Deno.readDirSync(shell.home)].some(({ name }) => name === "made"));
});

terminalTest("a user's definition is followed, and its slow code never blocks typing", async () => {
  await using shell = await startShell({
    profile: `config set shell autocomplete-hard-timeout 60000
    autocomplete set ship %[{
      FlagsDesc: { to: "Choose a place", wait: "Take ages" }
      FlagValues: {
        to: [{ DynamicDesc: '{ %{ "$(1)-mars": "after $PREFIX" } }' }]
        wait: [{ Dynamic: '{ !while { g go } { sleep 0.05 }; %[late later] }' }]
      }
    }]`,
  });
  await offers(shell, "ship ", /^to +Choose a place\nwait +Take ages$/m);
  await completes(shell, "ship to t", "ship to to-mars ");
  await offers(shell, "ship wait l", /looking for completions/);
  shell.type("at");
  await shell.waitFor(() => shell.line === "~ » ship wait lat");
  Deno.writeTextFileSync(join(shell.home, "go"), "");
  await shell.waitFor(/^late +later$/m);
});

terminalTest("a program's flags come from its manual page", async () => {
  await using shell = await startShell(withTool());
  await offers(shell, `${TOOL} --q`, /^--query +Ask about TEXT\n--quiet +Say nothing$/m);
  await shell.run(`${ctrl("u")}man-summary ${TOOL}; man-get-flags ${TOOL} -> mjoin ' '`);
  assertEquals(shell.lines().slice(-3, -1), ["frob - turn the knobs", "--query --quiet -q"]);
}, "man");

terminalTest("each kind of directive offers what it says", async () => {
  await using shell = await startShell({
    files: { "a.tgz": "", "a.txt": "", "docs/x": "" },
    profile: String.raw`
      autocomplete set unpack %[{ IncFiles: true, FileRegexp: '^a.*\.tgz$' }]
      autocomplete set day %[{ Flags: [Monday, dawn], AllowSubstring: true }]
      autocomplete set tree %[{ Dynamic: '{ %["/usr/bin", "/usr/lib"] }', AutoBranch: true }]
      autocomplete set into %[{ Dynamic: '{ out "@IncDirs" }' }]
      autocomplete set pick %[{ Dynamic: '{ -> prefix no }', ExecCmdline: true }]
      autocomplete set copy %[{ Flags: ["if="], FlagValues: { if: [{ IncDirs: true }] } }]
      autocomplete set broken %[{ Dynamic: '{ no-such-command }' }]
      autocomplete set look %[{ AllowAny: true, DynamicPreview: '{ out "all about $1" }' }]`,
  });
  await completes(shell, "unpack a", "unpack a.tgz ");
  await completes(shell, "tree ", "tree /usr/");
  await completes(shell, "into d", "into docs/");
  await completes(shell, "a [1..3] -> pick no2", "a [1..3] -> pick no2 ");
  await completes(shell, "copy if=d", "copy if=docs/");
  await offers(shell, "day da", /^dawn +Monday$/m);
  await offers(shell, "broken ", /no command named `no-such-command`/);
  shell.type(ctrl("u"), "look this", KEYS.f1);
  await shell.waitFor("all about this");
});
