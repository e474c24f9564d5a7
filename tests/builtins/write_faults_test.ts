/**
 * A rewrite by the real command, under real faults. With `-- --long` the kills are at 100 moments
 * and the interrupts at 20, and the outcomes are printed.
 */
import { assert, assertEquals, assertNotEquals, assertStringIncludes, fc } from "../deps.ts";
import { type Folder, scratchFolder } from "../harness/folder.ts";
import { runProcess, whelkCommand } from "../harness/process.ts";

const IS_LONG = Deno.args.includes("--long");
const LOG = "ok 1\nerror 2\nok 3\n";
const FILTER = "open f | match error |> f";
const isLinux = Deno.build.os === "linux";
const succeeds = (...argv: string[]) => runProcess(argv).then(({ status }) => !status, () => false);
const withMounts = {
  ignore: !isLinux || !await succeeds("unshare", "-m", "mount", "-t", "tmpfs", "none", "/mnt"),
};
/** Root without its capabilities is held to modes and owners as any other user is. */
const POWERLESS = ["setpriv", "--bounding-set=-all", "--inh-caps=-all"];
const asRoot = { ignore: !isLinux || Deno.uid() !== 0 || !await succeeds(...POWERLESS, "true") };

const contents = async (folder: Folder) => Object.fromEntries(await folder.read());
const names = (folder: Folder) => [...Deno.readDirSync(folder.path)].map(({ name }) => name);
const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

function start(folder: Folder, code: string): Deno.ChildProcess {
  const [program, ...args] = [...whelkCommand(), "-c", code];
  return new Deno.Command(program, { args, cwd: folder.path, stdin: "null", stderr: "piped" })
    .spawn();
}

/** Starts a rewrite, and waits until its temporary file is there or it has ended. */
async function startRewrite(folder: Folder, code: string) {
  const child = start(folder, code);
  let hasEnded = false;
  const output = child.output().finally(() => hasEnded = true);
  while (!hasEnded && names(folder).length === 1) await sleep(1);
  return {
    output,
    // It may have ended already.
    kill: (signal: Deno.Signal) => Promise.try(() => child.kill(signal)).catch(() => {}),
  };
}

/** Runs whelk in the folder `disk`, after a script has mounted things that only it can see. */
function withMount(folder: Folder, setUp: string, code: string, after: string) {
  const script = `${setUp} && cd disk && { "$@"; echo "status $?"; ${after}; }`;
  const argv = ["unshare", "-m", "sh", "-c", script, "sh", ...whelkCommand(), "-c", code];
  return runProcess(argv, { cwd: folder.path });
}

Deno.test(
  "SIGKILL at any moment leaves the file wholly old or wholly new",
  { ignore: !isLinux },
  async () => {
    const lines = IS_LONG ? 2_000_000 : 300_000;
    const [old, fresh] = [LOG.repeat(lines), "ok 1\nok 3\n".repeat(lines)];
    const outcomes = { old: 0, new: 0 };
    let duration = 0;
    const shares = await fc.sample(fc.noBias(fc.integer({ min: 0, max: 1100 })), {
      seed: 1,
      numRuns: IS_LONG ? 100 : 3,
    });
    // The first run is left to finish, and so tells how long there is to aim at.
    for (const share of [undefined, ...shares]) {
      await using folder = await scratchFolder({ f: old });
      const { output, kill } = await startRewrite(folder, "open f | match ok |> f");
      const began = performance.now();
      if (share !== undefined) await sleep(duration * share / 1000).then(() => kill("SIGKILL"));
      await output;
      const text = await Deno.readTextFile(folder.at("f"));
      assert(text === fresh || (text === old && share !== undefined), `killed at ${share}`);
      if (share === undefined) duration = performance.now() - began;
      else outcomes[text === old ? "old" : "new"]++;
    }
    if (IS_LONG) console.log(outcomes);
  },
);

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  Deno.test(
    `${signal} leaves the old file and no temporary one`,
    { ignore: !isLinux },
    async () => {
      for (let run = 0; run < (IS_LONG ? 20 : 1); run++) {
        await using folder = await scratchFolder({ f: LOG });
        const code = "sh -c 'head -c 9000000 /dev/zero; exec sleep 100' f |> f";
        const { output, kill } = await startRewrite(folder, code);
        await sleep(run * 2).then(() => kill(signal));
        const { success, stderr } = await output;
        assertEquals([success, await contents(folder)], [false, { f: LOG }]);
        assertStringIncludes(new TextDecoder().decode(stderr), "f was left as it was");
      }
    },
  );
}

const SMALL_DISK = "mount -t tmpfs -o size=1m none disk && cp f disk/f";
const FULL_DISK_CASES = [
  ["a rewrite", "cat f f |> f"],
  ["a waiting append", "cat f >> f"],
];
for (const [name, code] of FULL_DISK_CASES) {
  Deno.test(`a full disk undoes ${name}`, withMounts, async () => {
    await using folder = await scratchFolder({ f: LOG.repeat(35_000), "disk/hidden": "" });
    const { stdout, stderr } = await withMount(folder, SMALL_DISK, code, "cmp f ../f && ls -A");
    assertEquals(stdout, "status 1\nf\n");
    assertStringIncludes(stderr, "no space left on device");
    assertStringIncludes(stderr, "f was left as it was");
  });
}

Deno.test("a full disk undoes a copy back that needs more room", withMounts, async () => {
  await using folder = await scratchFolder({ f: LOG.repeat(16_000), "disk/hidden": "" });
  const setUp = `${SMALL_DISK} && ln disk/f disk/twin`;
  const { stdout } = await withMount(folder, setUp, "cat f f |> f", "cmp f ../f && ls -A");
  assertEquals(stdout, "status 1\nf\ntwin\n");
});

Deno.test("a file that is a bind mount is written through", withMounts, async () => {
  await using folder = await scratchFolder({ real: LOG, "disk/f": "" });
  const { stdout } = await withMount(folder, "mount --bind real disk/f", FILTER, "true");
  assertEquals([stdout, await contents(folder)], ["status 0\n", {
    real: "error 2\n",
    "disk/f": "",
  }]);
});

Deno.test("without root's powers, owners and modes are respected", asRoot, async () => {
  await using folder = await scratchFolder({ "shut/f": LOG, theirs: LOG, shared: LOG });
  await Deno.chmod(folder.at("shut"), 0o555);
  for (const [name, mode] of [["theirs", 0o644], ["shared", 0o666]] as const) {
    await Deno.chown(folder.at(name), 1, 1);
    await Deno.chmod(folder.at(name), mode);
  }
  const code = "%[shut/f shared theirs] -> foreach f { open $f | match error |> $f }";
  const options = { cwd: folder.path, env: { TMPDIR: folder.path } };
  const { stderr } = await runProcess([...POWERLESS, ...whelkCommand(), "-c", code], options);
  assertEquals(await contents(folder), { "shut/f": "error 2\n", shared: "error 2\n", theirs: LOG });
  assertEquals(Deno.statSync(folder.at("shared")).uid, 1);
  assertStringIncludes(stderr, "cannot write `theirs`: permission denied");
});

Deno.test("leave to read and write the working folder is enough", async () => {
  await using folder = await scratchFolder({ f: LOG, big: "x".repeat(17_000_000) });
  const command = whelkCommand(["--allow-read=.", "--allow-write=."]);
  const code = `${FILTER}; open big >> big; out x |> ../outside`;
  const { status, stderr } = await runProcess([...command, "-c", code], { cwd: folder.path });
  const { f, big, ...others } = await contents(folder);
  assertEquals([f, big.length, others], ["error 2\n", 34_000_000, {}]);
  assertNotEquals(status, 0);
  assertStringIncludes(stderr, "--allow-write");
});

Deno.test(
  "shells and jobs that append at once lose nothing and tear no line",
  { ignore: !isLinux },
  async () => {
    await using folder = await scratchFolder();
    const [shells, jobs, lines] = IS_LONG ? [8, 8, 20_000] : [2, 4, 4000];
    // A program's output arrives in blocks that end in the middle of a line.
    const job = (name: string) => `{ seq -f '${name} %g ${"-".repeat(50)}' ${lines} >> log }`;
    const tags = Array.from(
      { length: shells },
      (_, s) => Array.from({ length: jobs }, (_, j) => `s${s}j${j}`),
    );
    await Promise.all(
      tags.map((names) => start(folder, `fanout ${names.map(job).join(" ")}`).output()),
    );
    const counts = new Map(tags.flat().map((tag) => [tag, 0]));
    for (const line of (await contents(folder)).log.trimEnd().split("\n")) {
      const tag = line.split(" ")[0];
      counts.set(tag, counts.get(tag)! + 1);
      assertEquals(line, `${tag} ${counts.get(tag)} ${"-".repeat(50)}`);
    }
    assertEquals(new Set(counts.values()), new Set([lines]));
  },
);
