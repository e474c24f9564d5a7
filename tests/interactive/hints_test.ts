import { delay } from "../../lib/host/timer.ts";
import { Analyst } from "../../lib/interactive/assist/analyst.ts";
import { plainText } from "../../lib/interactive/screen/styled.ts";
import { assert, assertEquals, assertFalse, assertMatch } from "../deps.ts";
import { ctrl } from "../pty/screen.ts";
import { hasPrograms } from "../harness/process.ts";
import { type ShellScreen, startShell, terminalTest } from "../pty/shell.ts";
import { TOOL, withTool } from "./manual_page.ts";
import { sessionWith } from "./session.ts";

const [RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN] = [1, 2, 3, 4, 5, 6];

/** Replaces the line, and waits for the hint under it. */
async function hints(shell: ShellScreen, line: string, hint: RegExp) {
  shell.type(ctrl("u"), line);
  await shell.waitFor(() =>
    shell.line.endsWith(line.trimEnd()) && hint.test(shell.lines()[shell.cursor.row + 1])
  );
}

terminalTest("the line is coloured by the parser, and the hint explains it", async () => {
  await using shell = await startShell({
    profile: "alias ll=ls -l\nsummary deploy Ship\nfunction deploy {}\nn = 42",
  });
  await hints(shell, 'out "x $n" -> nope --all # note', /./);
  const colours = ['"x', "$n", "->", "nope", "--all"].map((text) => {
    const column = shell.line.indexOf(text);
    return shell.xterm.buffer.active.getLine(shell.cursor.row)!.getCell(column)!.getFgColor();
  });
  assertEquals(colours, [YELLOW, GREEN, MAGENTA, RED, CYAN]);

  await hints(shell, "out a | msort", /^msort: Sort/);
  await hints(shell, "if { true } { count --sum", /^--sum: /);
  await hints(shell, "ll", /^ll: alias for ls -l$/);
  await hints(shell, "deploy", /^deploy: Ship$/);
  await hints(shell, "out $n", /^\$n \(num\): 42$/);
  await hints(shell, "nope ", /^no command named `nope`$/);
  await hints(shell, "out 'open", /closed|closing/);
  await hints(shell, "out a }", /`}`/);
  await hints(shell, "make > log", /`\|> log`/);
  await hints(shell, "make 2>&1", /<!out>/);
});

terminalTest("a program and its flags are explained from its manual page", async () => {
  await using shell = await startShell(withTool());
  await hints(shell, TOOL, /^frob: turn the knobs$/);
  await hints(shell, `${TOOL} --quiet`, /^--quiet: Say nothing$/);
}, "man");

const ENGLISH = { LANG: "en_US.UTF-8" };
const CAN_SPELL = hasPrograms("aspell") &&
  new Deno.Command("aspell", { args: ["list"], env: ENGLISH }).outputSync().success;

terminalTest("misspelt words in messages are underlined", async () => {
  const profile = CAN_SPELL ? "" : "config set shell spellcheck-func { -> grep -o wrold }";
  await using shell = await startShell({ env: ENGLISH, profile });
  await hints(shell, 'git comit -m "fix the wrold" ', /^spelling: `wrold`|^git/);
  const isUnderlined = (word: string) =>
    shell.xterm.buffer.active.getLine(0)!.getCell(shell.line.indexOf(word))!.isUnderline();
  await shell.waitFor(() => isUnderlined("wrold"));
  assertFalse(isUnderlined("fix") || isUnderlined("comit"));
  await hints(shell, "out wrold ", /^spelling: `wrold` is not in the dictionary$/);
});

terminalTest("data is coloured and aligned at the terminal, and only there", async () => {
  await using shell = await startShell({
    files: { "t.csv": "name,city\n李雷,北京\nAda Lovelace,\x1b[2J\n", "odd\x1b]0;x\x07": "" },
  });
  await shell.run("%{port: 80, host: here}");
  assertEquals(['"port"', "80", '"here"'].map((text) => shell.cellOf(text)!.getFgColor()), [
    BLUE,
    CYAN,
    GREEN,
  ]);
  await shell.run(`${ctrl("l")}%{debug: true} -> format yaml`);
  assertEquals([shell.cellOf("debug")!.getFgColor(), shell.cellOf("true")!.getFgColor()], [
    BLUE,
    MAGENTA,
  ]);
  await shell.run(`${ctrl("l")}open t.csv; out odd*; open t.csv -> head -2`);
  assertEquals(shell.lines().slice(1, -1), [
    "name          city",
    "李雷          北京",
    "Ada Lovelace  ^[[2J",
    "odd^[]0;x^G",
    "name,city",
    "李雷,北京",
  ]);
  assert(shell.cellOf("name   ")!.isBold());
});

terminalTest("a waiting write that takes over a second shows its progress", async () => {
  await using shell = await startShell();
  shell.type("sh -c 'echo one; read done' |> -w slow.txt\r");
  await shell.waitFor(/4 B.*\/s/);
  await shell.toPrompt("\r");
  assertEquals(Deno.readTextFileSync(`${shell.home}/slow.txt`), "one\n");
});

terminalTest("with NO_COLOR nothing is coloured, and tables still line up", async () => {
  await using shell = await startShell({ env: { NO_COLOR: "1" } });
  await shell.run(`%{a: 1}; out; tout * "long\\tb\\nc\\td\\n"; tout csv 'a,"b'; nope`);
  assertFalse(/\[(\d+;)*[39]\d(;\d+)*m/.test(shell.raw));
  assert(shell.text().includes('long  b\nc     d\na,"b'));
});

Deno.test("a hint follows paths and wrappers, and keeps secrets off the screen", async () => {
  await using world = await sessionWith(
    {},
    `user = %{name: Ada, password: hush, tags: [a b]}; export API_TOKEN=hush; alias total=count
    db = 'postgres://me:hush@host/db'`,
  );
  const analyst = new Analyst(world.session, () => {});
  const hint = (line: string) => plainText(analyst.hint(line, line.length) ?? []);
  assertEquals(hint("out $user"), "$user (json): { name, password, tags }");
  assertEquals(hint("out $user.name"), "$user.name (str): Ada");
  assertEquals(hint("out $user.tags"), "$user.tags (json): list of 2: a, b");
  assertEquals(hint("out $user.password"), "$user.password (str): (hidden)");
  assertEquals(hint("out $ENV.API_TOKEN"), "$ENV.API_TOKEN (str): (hidden)");
  assertEquals(hint("out $db"), "$db (str): postgres://me:…@host/db");
  await world.session.shell.commands.builtin("count");
  assertMatch(hint("time count --sum"), /^--sum: /);
  assertEquals(hint("total --sum"), hint("count --sum"));
  assertEquals(hint("function new {}; new "), "");
  assertFalse(hint("switch { case ").includes("no command"));
  analyst.reset();
});

Deno.test("a spelling checker that fails is not run again", async () => {
  await using world = await sessionWith(
    {},
    "config set shell spellcheck-func { out ran >> runs; err no dictionary }",
  );
  const analyst = new Analyst(world.session, () => {});
  while (!(await world.folder.read()).has("runs") || world.session.shell.jobs.size > 0) {
    analyst.styles("out 'first word' ", 0);
    await delay(300);
  }
  analyst.styles("out 'other words' ", 0);
  await delay(400);
  assertEquals((await world.folder.read()).get("runs"), "ran\n");
});
