import { assert, assertEquals, assertStringIncludes } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { hasPrograms, runProcess, whelkCommand } from "../harness/process.ts";

function posixTest(name: string, test: () => Promise<void>, only?: "linux"): void {
  const { os } = Deno.build;
  Deno.test(name, { ignore: os === "windows" || os !== (only ?? os) }, test);
}

/** Starts a script, and sends it a signal once it has written something. */
async function signalled(code: string, signal: Deno.Signal, cwd?: string, prefix: string[] = []) {
  const [program, ...args] = [...prefix, ...whelkCommand(), "-c", code];
  const child = new Deno.Command(program, { args, cwd, stdin: "null", stdout: "piped" }).spawn();
  const reader = child.stdout.getReader();
  await reader.read();
  child.kill(signal);
  const status = await child.status;
  await reader.cancel();
  return status;
}

/** Runs a line of sh in which `"$@"` is whelk. */
function viaSh(line: string, cwd?: string, permissions?: string[]) {
  return runProcess(["sh", "-c", line, "sh", ...whelkCommand(permissions)], { cwd });
}

posixTest("a signal ends a loop of builtins, and the process dies of it", async () => {
  for (const signal of ["SIGINT", "SIGHUP"] as const) {
    assertEquals((await signalled("out go; while { true } { n = 1 }", signal)).signal, signal);
  }
});

posixTest("a signal reaches programs, which get time to clean up", async () => {
  await using folder = await scratchFolder();
  const program =
    `trap "sleep 0.1; echo >cleaned; exit" TERM; echo go; while :; do sleep 0.02; done`;
  const { signal } = await signalled(`sh -c '${program}'; out x |> never`, "SIGTERM", folder.path);
  assertEquals([signal, await folder.read()], ["SIGTERM", new Map([["cleaned", "\n"]])]);
});

posixTest("a signal ends a script whose stdout nobody reads", async () => {
  assertEquals((await signalled("a [1..99999999]", "SIGTERM")).signal, "SIGTERM");
});

posixTest("a signal during a login shell's profile keeps its script from running", async () => {
  await using folder = await scratchFolder({ profile: "out go; while { true } { }" });
  const env = ["env", `MUREX_CONFIG_DIR=${folder.path}`, `MUREX_PROFILE=${folder.at("profile")}`];
  const login = [...env, "sh", "-c", 'exec "$@" --login', "sh"];
  assertEquals((await signalled("> ran", "SIGTERM", folder.path, login)).signal, "SIGTERM");
  assertEquals([...(await folder.read()).keys()], ["profile"]);
});

posixTest("a script that never ends is refused", async () => {
  assertStringIncludes((await viaSh(`"$@" /dev/zero`)).stderr, "too large");
});

posixTest("under nohup a hang-up changes nothing", async () => {
  assert((await signalled("out go; exec sleep 0.3", "SIGHUP", undefined, ["nohup"])).success);
}, "linux");

posixTest("a status is not lost when the shell is started with SIGCHLD ignored", async () => {
  const line = `env --ignore-signal=CHLD "$@" -c 'exec false; exitnum'`;
  assertEquals((await viaSh(line)).stdout, "1\n");
}, "linux");

posixTest("a program in the background outlives its script", async () => {
  await using folder = await scratchFolder();
  const line = `mkfifo go; "$@" -c "bg { sh -c 'cat go' }"; echo survived >go`;
  assertEquals((await viaSh(line, folder.path)).stdout, "survived\n");
});

posixTest("a closed stdout ends the script quietly", async () => {
  for (const command of ["out", "/bin/echo"]) {
    const { stdout, stderr } = await viaSh(`"$@" -c 'while { true } { ${command} y }' | head -n 1`);
    assertEquals([stdout, stderr], ["y\n", ""]);
  }
});

posixTest("a full disk under stdout is reported", async () => {
  const { status, stderr } = await viaSh(`"$@" -c 'out lost' >/dev/full`);
  assertEquals(status, 1);
  assertStringIncludes(stderr, "cannot write to stdout: no space left on device");
}, "linux");

posixTest("stdout, stderr and programs keep their order", async () => {
  const { stdout } = await viaSh(`"$@" -c 'out 1; err 2; out 3; sh -c "echo 4"; out 5' 2>&1`);
  assertEquals(stdout, "1\n2\n3\n4\n5\n");
});

posixTest("read takes one line, and leaves the rest for a program", async () => {
  const { stdout } = await viaSh(`printf 'a\\nb\\n' | "$@" -c 'read x ""; cat; out $x'`);
  assertEquals(stdout, "b\na\n");
});

Deno.test("a non-blocking stdout loses and repeats nothing, with FFI or without", {
  ignore: !hasPrograms("perl"),
}, async () => {
  const nonBlocking = `perl -MFcntl -e 'fcntl STDOUT, F_SETFL, O_NONBLOCK; exec @ARGV'`;
  const slowly = `perl -e 'while (sysread STDIN, $_, 5000) { print; select $x, $x, $x, .002 }'`;
  const expected = Array.from({ length: 50_000 }, (_, index) => `${index + 1}\n`).join("") + "end";
  for (const permissions of [["-A"], ["-A", "--deny-ffi"]]) {
    const line = `${nonBlocking} "$@" -c 'a [1..50000]; tout str end' | ${slowly}`;
    assert((await viaSh(line, undefined, permissions)).stdout === expected);
  }
});

posixTest("an error keeps its status when stderr is full", async () => {
  assertEquals((await viaSh(`"$@" --no-such-flag 2>/dev/full`)).status, 2);
}, "linux");

posixTest("SIGUSR1 leaves no debugger listening", async () => {
  // Deno starts to heed the signal half a second after it starts. State 0A is that of listening.
  const program = `sleep 0.7; kill -USR1 $PPID; sleep 0.3
    listens() { for socket in $(ls -l /proc/$PPID/fd | sed -n "s/.*socket:.//p" | tr -d ]); do
      grep -q " 0A .* $socket " /proc/net/tcp && return; done; false; }
    tries=0; while listens; do [ $((tries += 1)) -lt 200 ] || exit 1; sleep 0.1; done`;
  assertEquals((await runProcess([...whelkCommand(), "-c", `sh -c '${program}'`])).status, 0);
}, "linux");
