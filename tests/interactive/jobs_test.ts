import { assert, assertEquals, assertFalse, assertStringIncludes } from "../deps.ts";
import { PATIENCE_MS } from "../harness/process.ts";
import { ctrl, KEYS } from "../pty/screen.ts";
import { type ShellScreen, startShell, terminalTest } from "../pty/shell.ts";

/** Says "go", which the line that is typed does not hold, and then runs for a long time. */
const PROGRAM = `sh -c 'echo g""o; exec sleep 600'`;

/** Enters a line on a clear screen, and waits until it has printed `text`. */
async function begin(sh: ShellScreen, line: string, text: string | RegExp = /^go$/m) {
  await sh.run("printf '\\033[H\\033[2J'");
  sh.type(line, KEYS.enter);
  await sh.waitFor(text);
}

/** The lines that a command prints. */
async function outputOf(sh: ShellScreen, line: string) {
  await sh.run(`${line} |> said.txt`);
  return Deno.readTextFileSync(`${sh.home}/said.txt`).trim();
}

const statesOf = (sh: ShellScreen) =>
  outputOf(sh, "jobs -> [ JobID State ] -> format csv -> tail -n +2");

for (const backend of ["posix", "portable"]) {
  terminalTest(`${backend}: Ctrl-C ends the whole line, and never the shell`, async () => {
    await using sh = await startShell({ env: { WHELK_BACKEND: backend } });
    for (
      const line of [
        `${PROGRAM}; out x |> never`,
        `while { true } { ${PROGRAM} | cat }`,
        "out go; while { true } { n = 1 }",
        "pipe idle; out go; <idle> -> count |> never",
        "out go; read answer ''; out x |> never",
      ]
    ) {
      await begin(sh, line);
      await sh.toPrompt(ctrl("c"));
      assertEquals(await outputOf(sh, "exitnum"), "130");
    }
    assertEquals(await outputOf(sh, "ls"), "said.txt");
  });
}

terminalTest("a pipeline is one process group that owns the terminal", async () => {
  await using sh = await startShell({ files: { "where": "ps -o pgid=,tpgid= -p $$; cat" } });
  const [first, owner, second] = (await outputOf(sh, "out | sh where | sh where")).split(/\s+/);
  assertEquals([owner, second], [first, first]);
  assert(Number(first) !== sh.pty.pid);
}, "ps");

terminalTest("Ctrl-Z stops a program, which bg and fg move", async () => {
  await using sh = await startShell();
  await begin(sh, PROGRAM);
  await sh.toPrompt(ctrl("z"));
  assertStringIncludes(sh.text(), `[%1] stopped  ${PROGRAM}`);
  assertEquals(await statesOf(sh), "%1,Stopped");
  await sh.run("exit");
  assertStringIncludes(sh.text(), "There are stopped jobs");
  // The warning holds only until something else is entered.
  await sh.run("true");
  await sh.toPrompt(ctrl("d"));
  await sh.run("bg");
  await begin(sh, "out go; sleep 600");
  await sh.toPrompt(ctrl("c"));
  assertEquals(await statesOf(sh), "%1,Executing");
  await begin(sh, "fg", "exec sleep");
  await sh.toPrompt(ctrl("c"));
  assertEquals(await statesOf(sh), "");
});

terminalTest("Ctrl-Z pauses a loop of builtins", async () => {
  await using sh = await startShell();
  await begin(sh, "n = 0; out go; while { $n >= 0 } { n = $n + 1 }");
  await sh.toPrompt(ctrl("z"));
  const count = await outputOf(sh, "out $n");
  assertEquals(await outputOf(sh, "sleep 0.05; out $n"), count);
  await sh.run("bg");
  assert(Number(await outputOf(sh, "sleep 0.05; out $n")) > Number(count));
  await sh.run("fid-kill %1; sleep 0.05");
  assertStringIncludes(sh.text(), "[%1] terminated");
});

terminalTest("a job in the background waits for the terminal before it reads", async () => {
  await using sh = await startShell();
  await sh.run("bg { head -n 1 |> program.txt }; bg { read line ''; out $line |> builtin.txt }");
  const deadline = Date.now() + PATIENCE_MS;
  while (await statesOf(sh) !== "%1,Stopped\n%2,Executing") assert(Date.now() < deadline);
  for (const [job, name] of [["%1", "program"], ["%2", "builtin"]]) {
    await begin(sh, `fg ${job}`, `${name}.txt`);
    await sh.toPrompt(`for the ${name}`, KEYS.enter);
    assertEquals(await outputOf(sh, `cat ${name}.txt`), `for the ${name}`);
  }
});

terminalTest("a masked read in the background leaves the keys to the prompt", async () => {
  await using sh = await startShell();
  await sh.run("bg { read --mask '*' secret ''; out $secret |> got }; sleep 0.2");
  assertEquals(await statesOf(sh), "%1,Executing");
  await begin(sh, "fg", "|> got");
  await sh.toPrompt("hidden", KEYS.enter);
  assertEquals(await outputOf(sh, "cat got"), "hidden");
});

terminalTest("a builtin can read the terminal while a program of its job runs", async () => {
  await using sh = await startShell();
  const source = `sh -c 'echo a; until [ -e done ]; do sleep 0.02; done'`;
  await begin(sh, `${source} -> foreach x { read y "$x?"; out $y |> done }`, "a?");
  await sh.toPrompt("yes", KEYS.enter);
  assertEquals(await outputOf(sh, "cat done"), "yes");
});

terminalTest("a program that has been brief still gets the terminal when it asks", async () => {
  await using sh = await startShell();
  await begin(sh, `a [1..9] -> foreach i { sh -c : }; sh -c 'echo g""o; head -n 1 >got'`);
  await sh.toPrompt("typed", KEYS.enter);
  assertEquals(await outputOf(sh, "cat got"), "typed");
});

terminalTest("the terminal's modes come back, unless stty set them on purpose", async () => {
  await using sh = await startShell();
  const modes = await outputOf(sh, "stty -g");
  for (const line of ["stty raw -echo", "sh -c 'stty -isig -opost; kill -KILL $$'"]) {
    await sh.run(line);
    assertEquals(await outputOf(sh, "stty -g"), modes);
  }
  assertStringIncludes(sh.text(), "sh: killed");
  await sh.run("stty -ixon");
  assertStringIncludes(await outputOf(sh, "stty -a"), "-ixon");
});

terminalTest("a password is not shown, even after Ctrl-Z, and loses no key", async () => {
  const ask = `stty -echo; echo go; read secret; echo "$secret" >got`;
  await using sh = await startShell({ files: { ask } });
  await begin(sh, "sh ask");
  await sh.toPrompt(ctrl("z"));
  await begin(sh, "fg", /^sh ask$/m);
  await sh.toPrompt("hunter2", KEYS.enter);
  assertFalse(sh.raw.includes("hunter2"));
  assertEquals(await outputOf(sh, "cat got"), "hunter2");
});

terminalTest("vim gets every key, and can be stopped and resumed", async () => {
  await using sh = await startShell();
  // Without bracketed paste, by which the prompt is recognised.
  await begin(sh, "vim -u NONE -n -c 'set t_BE=' note.txt", /^~$/m);
  sh.type("ihello", KEYS.escape);
  await sh.waitFor("hello");
  await sh.toPrompt(ctrl("z"));
  await begin(sh, "fg", /^hello$/m);
  await sh.toPrompt("A there", KEYS.escape, ":wq", KEYS.enter);
  assertEquals(await outputOf(sh, "cat note.txt"), "hello there");
}, "vim");

terminalTest("less pages a builtin's endless output, through Ctrl-Z", async () => {
  await using sh = await startShell();
  await begin(sh, "a [1..999999999] | less", /^23\n:/m);
  await sh.toPrompt(ctrl("z"));
  await begin(sh, "fg", /^23\n:/m);
  sh.type(" ");
  await sh.waitFor(/^46\n:/m);
  await sh.toPrompt("q");
  assertEquals(await outputOf(sh, "exitnum"), "0");
}, "less");

terminalTest("top takes its first key", async () => {
  await using sh = await startShell();
  await begin(sh, "top", "PID");
  await sh.toPrompt("q");
  assertEquals(await outputOf(sh, "exitnum"), "0");
}, "top");

terminalTest("python deals with Ctrl-C itself, and the line goes on", async () => {
  await using sh = await startShell();
  await begin(sh, "python3 -q; out went on |> after", ">>>");
  sh.type("import time; print(6 * 7); time.sleep(600)", KEYS.enter);
  await sh.waitFor(/^42$/m);
  sh.type(ctrl("c"));
  await sh.waitFor(/KeyboardInterrupt\n>>>/);
  await sh.toPrompt("exit()", KEYS.enter);
  assertEquals(await outputOf(sh, "cat after"), "went on");
}, "python3");
