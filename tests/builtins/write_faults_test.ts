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
const USER = 54321;
/** A user who is not root, and whose only power is to read the checkout, wherever that is. */
const AS_USER = [
  ...["setpriv", `--reuid=${USER}`, `--regid=${USER}`, "--clear-groups"],
  ...["--inh-caps=+dac_read_search", "--ambient-caps=+dac_read_search"],
];
const withUser = { ignore: !isLinux || !await succeeds(...AS_USER, "true") };

const contents = async (folder: Folder) => Object.fromEntries(await folder.read());
const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

function start(folder: Folder, code: string): Deno.ChildProcess {
  const [program, ...args] = [...whelkCommand(), "-c", code];
  return new Deno.Command(program, { args, cwd: folder.path, stdin: "null", stderr: "piped" })
    .spawn();
}

/** A draft has no name, so it shows only among the descriptors of its process. */
function hasDraft(pid: number, folder: Folder): boolean {
  try {
    return Array.from(Deno.readDirSync(`/proc/${pid}/fd`))
      .map(({ name }) => Deno.readLinkSync(`/proc/${pid}/fd/${name}`))
      .some((target) => target.startsWith(folder.path) && target !== folder.at("f"));
  } catch {
    return false;
  }
}

/** Starts a rewrite, and waits until its temporary file is there or it has ended. */
async function startRewrite(folder: Folder, code: string) {
  const child = start(folder, code);
  let hasEnded = false;
  const output = child.output().finally(() => hasEnded = true);
  while (!hasEnded && !hasDraft(child.pid, folder)) await sleep(1);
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
    const outcomes = { old: 0, new: 0, leftOver: 0 };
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
      const { f: text, ...others } = await contents(folder);
      // The draft has a name only for the instant before it is renamed.
      for (const draft of Object.values(others)) assert(draft === fresh, `a part at ${share}`);
      outcomes.leftOver += Object.keys(others).length;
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

Deno.test("a user who is not root is held to owners and modes", withUser, async () => {
  const OTHER = USER + 1;
  const files = {
    own: [USER, 0o640, "error 2\n"],
    "read-only": [USER, 0o444, LOG],
    "shut/own": [USER, 0o644, "error 2\n"],
    theirs: [OTHER, 0o644, LOG],
    shared: [OTHER, 0o666, "error 2\n"],
  } as const;
  await using folder = await scratchFolder();
  for (const [name, [owner, mode]] of Object.entries(files)) {
    await folder.write({ [name]: LOG });
    await Deno.chown(folder.at(name), owner, owner);
    await Deno.chmod(folder.at(name), mode);
  }
  await Deno.chown(folder.path, USER, USER);
  const code = `%[${Object.keys(files).join(" ")}] -> foreach f { open $f | match error |> $f }
    out x |> -w shut/new; open shut/own |> --backup shut/own`;
  const options = { cwd: folder.path, env: { TMPDIR: folder.path } };
  const { stderr } = await runProcess([...AS_USER, ...whelkCommand(), "-c", code], options);
  const after = Array.from(await folder.read(), ([name, text]) => {
    const { uid, mode } = Deno.statSync(folder.at(name));
    return [name, [uid, mode! & 0o777, text]];
  });
  assertEquals(Object.fromEntries(after), files);
  assertEquals(stderr.match(/(?<=^error: cannot write ).*/gm), [
    "`read-only`: it is read-only",
    "`theirs`: permission denied",
    "`shut/new`: permission denied",
    "`shut/own.bak`: permission denied",
  ]);
});

Deno.test(
  "a file that is the shell's own stdin counts as named",
  { ignore: !isLinux },
  async () => {
    await using folder = await scratchFolder({ f: LOG });
    const code = "sh -c 'echo top; sleep 0.1; cat' |> f";
    await runProcess(["sh", "-c", '"$@" < f', "sh", ...whelkCommand(), "-c", code], {
      cwd: folder.path,
    });
    assertEquals(await contents(folder), { f: `top\n${LOG}` });
  },
);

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
