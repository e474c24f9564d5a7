import { profilePaths } from "../../lib/host/user/profile_paths.ts";
import { assert, assertEquals, assertFalse, assertStringIncludes, join } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { runProcess, whelkCommand } from "../harness/process.ts";
import { ctrl, KEYS } from "../pty/screen.ts";
import { launchShell, startShell, terminalTest } from "../pty/shell.ts";

Deno.test({
  name: "the user's files are found by XDG's rules, and Murex's variables win",
  ignore: Deno.build.os === "windows",
  fn() {
    const paths = (env: Record<string, string>) =>
      Object.values(profilePaths(new Map(Object.entries(env)), "/cwd"));
    assertEquals(paths({ HOME: "/h", XDG_CONFIG_HOME: "relative", XDG_STATE_HOME: "/s" }), [
      "/h/.config/whelk/preload.mx",
      "/h/.config/whelk/modules",
      "/h/.config/whelk/profile.mx",
      "/s/whelk/history.jsonl",
    ]);
    assertEquals(paths({ MUREX_CONFIG_DIR: "/m", MUREX_PROFILE: "mine", MUREX_HISTORY: "/" }), [
      "/m/preload",
      "/m/modules",
      "/cwd/mine",
      "/.murex_history",
    ]);
    assertEquals(paths({}), [undefined, undefined, undefined, undefined]);
  },
});

terminalTest("preload, modules and profile load in order, and an error stops none", async () => {
  const module = "conf/whelk/modules/pack";
  await using shell = await startShell({
    files: {
      "conf/whelk/preload.mx": "out preload\nno-such-command",
      [`${module}/package.json`]: '{"Name": "pack", "Version": "1.0"}',
      [`${module}/module.json`]:
        '[{"Name": "m", "Summary": "s", "Version": "1", "Source": "m.mx"}]',
      [`${module}/m.mx`]: "out module",
      "conf/whelk/profile.mx": "out profile\nfunction hello { out hi }",
    },
    env: { XDG_CONFIG_HOME: "{home}/conf" },
  });
  assertEquals(shell.lines().filter((line) => /^[a-z]+$/.test(line)), [
    "preload",
    "module",
    "profile",
  ]);
  assertStringIncludes(shell.text(), "preload.mx:2:1");
  await shell.run("hello");
  assertEquals(shell.lines().at(-2), "hi");
});

terminalTest("a login shell starts despite a broken profile at Murex's path", async () => {
  await using shell = await startShell({
    args: ["-l"],
    files: { rc: 'out "unclosed' },
    env: { MUREX_PROFILE: "{home}/rc", MUREX_HISTORY: "{home}/past" },
  });
  assertStringIncludes(shell.text(), "rc:1:5");
  shell.type("exit 7", KEYS.enter);
  assertEquals(await shell.pty.exit, 7);
  assertStringIncludes(Deno.readTextFileSync(join(shell.home, "past")), '"exit 7"');
});

terminalTest("the prompt, the title, the hint and the first folder can be chosen", async () => {
  await using shell = await startShell({
    files: { "work/inner/a": "" },
    profile: `
      config set shell prompt { out "top\\n{RED}\${exitnum}{RESET}> " }
      config set shell prompt-multiline { out "$linenum) " }
      config set shell titlebar-func { out my title }
      config set shell hint-text-func { out "in \${basename $PWD}" }
      config set shell start-directory work
      config set shell auto-cd true`,
  });
  await shell.waitFor("top\n0>\nin work");
  assertEquals(shell.cellOf("0>")!.getFgColor(), 1);
  assertStringIncludes(shell.raw, "\x1b]2;my title\x07");
  await shell.run("inner/");
  await shell.waitFor("in inner");
  shell.type("if {", KEYS.enter, "false");
  await shell.waitFor("2) false");
  await shell.toPrompt(ctrl("c"));
  await shell.run("config set shell prompt { no-such-command }");
  assertStringIncludes(shell.text(), "no command named `no-such-command`");
  assertEquals(shell.line, "~/work/inner »");
  await shell.run("config set shell autocomplete-hard-timeout -1");
});

Deno.test("with -i, input that ends without a newline or inside a block is not dropped", async () => {
  await using folder = await scratchFolder();
  const run = (stdin: string) =>
    runProcess([...whelkCommand(), "-i"], { stdin, env: { MUREX_CONFIG_DIR: folder.path } });
  assertEquals((await run("out a\nout b")).stdout, "a\nb\n");
  assertStringIncludes((await run("if { true } {\n")).stderr, "error");
});

terminalTest("with TERM=dumb it sends no escape sequence", async () => {
  await using shell = launchShell({ env: { TERM: "dumb", HOME: "{home}/" } });
  await shell.waitFor("~ >");
  shell.type("if { true } {\r");
  await shell.waitFor(/\n +>$/);
  shell.type("%[1] }; no-such-command\r");
  await shell.waitFor("~ [1] >");
  shell.type("dropped", ctrl("c"));
  await shell.waitFor(/\^C\n~ \[1\] >$/);
  shell.type("out asleep; sleep 600\r");
  await shell.waitFor(/^asleep$/m);
  shell.type(ctrl("c"));
  await shell.waitFor(/\^C\n~ \[130\] >$/);
  shell.type(ctrl("d"));
  assertEquals(await shell.pty.exit, 130);
  assert(shell.lines().includes("    1"));
  assertFalse(shell.raw.includes("\x1b"));
});
