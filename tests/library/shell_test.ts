import { $, PipelineError, Shell } from "../../mod.ts";
import { assert, assertEquals, assertRejects } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { hasPrograms, PATIENCE_MS, runProcess } from "../harness/process.ts";

Deno.test("two shells at once share nothing with each other or the host", async () => {
  await using folder = await scratchFolder({ "a/f": "A", "b/f": "B" });
  const before = [Deno.cwd(), Deno.env.toObject()];
  await using one = new Shell({ cwd: folder.path, env: { WHO: "a" } });
  await using two = new Shell({ cwd: folder.path, env: { WHO: "b" } });
  const code =
    `cd $WHO; export SEEN=$WHO; global g=$WHO; sh -c 'cat f; echo $SEEN'; out $g; exit 7`;
  assertEquals(await Promise.all([one.run(code), two.run(code)]), [
    { status: 7, stdout: "Aa\na\n", stderr: "" },
    { status: 7, stdout: "Bb\nb\n", stderr: "" },
  ]);
  assertEquals([one.cwd, two.cwd], [folder.at("a"), folder.at("b")]);
  assertEquals([Deno.cwd(), Deno.env.toObject()], before);
});

Deno.test("the environment is the host's with changes, or only what is given", async () => {
  await using changed = new Shell({ env: { HOME: undefined, NEW: "1" } });
  assertEquals(await changed.$`sh -c 'echo "$HOME:$NEW"'`.text(), ":1");
  await using cleared = new Shell({ cwd: new URL("file:///"), clearEnv: true, env: { A: "1" } });
  assertEquals((await cleared.$`/usr/bin/env`.lines()).sort(), ["A=1", "PWD=/"]);
});

Deno.test("an abort stops a loop of builtins, a wait for input, and a run not yet begun", async () => {
  await using shell = new Shell();
  for (const code of ["while { true } { }", "<stdin> -> null", "sleep 600"]) {
    const options = { signal: AbortSignal.timeout(20), stdin: new ReadableStream() };
    assertEquals((await shell.run(code, options)).status, 143, code);
  }
  const signal = AbortSignal.abort("enough");
  const error = await assertRejects(() => $`out a`.with({ signal }), PipelineError, "was aborted");
  assertEquals([error.cause, error.stdout], ["enough", ""]);
});

Deno.test("an abort leaves a file that was being rewritten as it was", async () => {
  await using folder = await scratchFolder({ f: "old\n" });
  const controller = new AbortController();
  const half = {
    name: "half",
    async *run() {
      yield "new\n";
      controller.abort();
    },
  };
  await using shell = new Shell({ cwd: folder.path, builtins: [half] });
  const { status } = await shell.run("open f | half |> f", { signal: controller.signal });
  assertEquals([status, await folder.read()], [143, new Map([["f", "old\n"]])]);
});

async function isRunning(pid: string): Promise<boolean> {
  const { stdout } = await runProcess(["ps", "-o", "stat=", "-p", pid]);
  return /^\s*[^Z\s]/.test(stdout);
}

/** Each tells its own process id; the second is a grandchild, and the third ignores SIGTERM. */
const PROGRAMS = `
  bg { sh -c 'started $$; exec sleep 600' }
  sh -c 'sleep 600 & started $!; wait' | sh -c 'trap "" TERM; started $$; exec sleep 600'
`.replace(/started (\S+);/g, "echo $1 >> pids;");

for (const portable of [false, true]) {
  for (const way of ["an abort", "closing"]) {
    Deno.test(
      `${way} ends every program (portable: ${portable})`,
      { ignore: !hasPrograms("ps") },
      async () => {
        await using folder = await scratchFolder({ pids: "" });
        await using shell = new Shell({ cwd: folder.path, portable });
        const controller = new AbortController();
        const running = shell.run(PROGRAMS, { signal: controller.signal });
        let pids: string[] = [];
        for (const end = Date.now() + PATIENCE_MS; pids.length < 3; assert(Date.now() < end)) {
          pids = (await Deno.readTextFile(folder.at("pids"))).match(/\d+/g) ?? [];
        }
        if (way === "closing") await shell.close();
        else controller.abort();
        assertEquals((await running).status, 143);
        for (const pid of pids) assert(!await isRunning(pid), `${pids.indexOf(pid)} still runs`);
      },
    );
  }
}

Deno.test({
  name: "a closed shell has nothing open",
  sanitizeOps: true,
  sanitizeResources: true,
  async fn() {
    await using folder = await scratchFolder();
    const shell = new Shell({ cwd: folder.path });
    await shell.$`
      pipe log --file log.txt
      event onSecondsElapsed tick=600 { out tick }
      event onFileSystemChange watch=. { null }
      bg { sleep 600 }
      bg { exec sleep 600 }
      bg { <log> -> null }
      /bin/echo a | cat |> f`;
    await shell.close();
    await assertRejects(() => shell.run("out 1"), TypeError, "closed");
  },
});

Deno.test(
  "an abort ends the wait to open a FIFO",
  { ignore: Deno.build.os === "windows" },
  async () => {
    await using folder = await scratchFolder();
    await using shell = new Shell({ cwd: folder.path });
    await shell.run("mkfifo unread unwritten");
    for (const code of ["pipe p --file unread", "source unwritten"]) {
      const { status } = await shell.run(code, { signal: AbortSignal.timeout(300) });
      assertEquals(status, 143, code);
    }
  },
);

Deno.test("output that is too long to hold is a failure like any other", async () => {
  await using shell = new Shell();
  const flood = (command: string) =>
    `line = "${"x".repeat(1e6)}"; a [1..101] -> foreach i { ${command} $line }`;
  const { status, stdout, stderr } = await shell.run(flood("out"));
  assertEquals([status, stdout, stderr.includes("cannot be held")], [1, "", true]);
  assertEquals((await shell.run(flood("err"))).status, 1);
});
