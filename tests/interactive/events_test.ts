import { assert, assertEquals, assertStringIncludes } from "../deps.ts";
import { ctrl, KEYS } from "../pty/screen.ts";
import { startShell, terminalTest } from "../pty/shell.ts";

terminalTest("onCommandCompletion sees what a typed command wrote", async () => {
  const profile = `event onCommandCompletion seen=sh {
    -> set e
    out $e.Interrupt.ExitNum $e.Interrupt.Parameters.0 \${read-named-pipe $e.Interrupt.Stderr} >> log
  }
  function wrapped { sh -c 'echo nested >&2' }`;
  await using sh = await startShell({ profile });
  await sh.run("sh -c 'echo oops >&2; exit 3'; wrapped; if { true } { sh -c : }");
  assert(sh.lines().includes("oops"));
  assertEquals(Deno.readTextFileSync(`${sh.home}/log`), "3 -c oops\n");
});

terminalTest("onCommandCompletion fires for a builtin that fails", async () => {
  const profile = `event onCommandCompletion seen=open {
    -> set e
    out $e.Interrupt.ExitNum \${read-named-pipe $e.Interrupt.Stderr} >> log
  }`;
  await using sh = await startShell({ profile });
  await sh.run("open absent");
  assertStringIncludes(Deno.readTextFileSync(`${sh.home}/log`), "1 cannot read `absent`");
});

terminalTest("exit in a timer's handler ends the session", async () => {
  await using sh = await startShell();
  sh.type("event onSecondsElapsed quit=0.2 { exit 5 }", KEYS.enter);
  assertEquals(await sh.pty.exit, 5);
});

terminalTest("key-code names the key that is pressed", async () => {
  await using sh = await startShell();
  sh.type("key-code", KEYS.enter);
  await sh.waitFor("Press a key");
  await sh.toPrompt(KEYS.f9);
  assertStringIncludes(sh.text(), "ANSI Constants:   {F9}");
});

terminalTest("onPrompt follows a line from start to finish", async () => {
  const profile = `%[before after command-completion abort] -> foreach operation {
    event onPrompt "log=$operation" {
      -> [ Interrupt ] -> set e
      out "$e.Operation:$e.CmdLine:$e.ExitNum" >> log
    }
  }`;
  await using sh = await startShell({ profile });
  await sh.run("false");
  await sh.toPrompt(ctrl("c"));
  assertEquals(
    Deno.readTextFileSync(`${sh.home}/log`).trim().split("\n"),
    [
      "before::-1",
      "after:false:-1",
      "command-completion:false:1",
      "before::-1",
      "abort::-1",
      "before::-1",
    ],
  );
});

terminalTest("onKeyPress can read the terminal, and change the line and the hint", async () => {
  const profile = `event onKeyPress wrap={F9} {
    -> set e
    $EVENT_RETURN.SetLine = "\${sh -c 'echo which >&2; head -n 1'} $e.Interrupt.Line"
    $EVENT_RETURN.SetHintText = "wrapped"
  }`;
  await using sh = await startShell({ profile });
  sh.type("ls", KEYS.f9);
  await sh.waitFor("which");
  sh.type("time", KEYS.enter);
  await sh.waitFor(/time ls\nwrapped/);
});

terminalTest("onKeyPress knows a key however the terminal spells it", async () => {
  const profile = `event onKeyPress home={CURSOR-HOME} { $EVENT_RETURN.SetLine = "home" }`;
  await using sh = await startShell({ profile });
  sh.type("\x1b[1~");
  await sh.waitFor("» home");
});

terminalTest("onPreview adds to the page of a command", async () => {
  const profile =
    `event onPreview note=function { -> set e; out "all about $e.Interrupt.PreviewItem" }
  function greet { out hello }`;
  await using sh = await startShell({ profile });
  sh.type("greet", KEYS.f1);
  await sh.waitFor("all about greet");
});

terminalTest(
  "a command that onCommandCompletion watches still feeds the next program",
  async () => {
    const profile = "event onCommandCompletion seen=cat { null }";
    await using sh = await startShell({ profile, files: { f: "b\na\n" } });
    await sh.run("cat f | sort |> f");
    assertEquals(Deno.readTextFileSync(`${sh.home}/f`), "a\nb\n");
  },
);
