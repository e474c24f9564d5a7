import { decodeText } from "../../lib/data/text.ts";
import { ShellError } from "../../lib/diagnostics/error.ts";
import { loadBackend } from "../../lib/host/processes/backend.ts";
import type { Child, ProcessBackend, SpawnRequest } from "../../lib/host/processes/process.ts";
import { BrokenPipe, type Input } from "../../lib/streams/io.ts";
import { readBytes } from "../../lib/streams/read.ts";
import { assert, assertEquals, assertThrows } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { isDenoBefore, runProcess } from "../harness/process.ts";

const IS_LINUX = Deno.build.os === "linux";
const textOf = async (input?: Input) => decodeText(await readBytes(input!));

function start(backend: ProcessBackend, script: string, more: Partial<SpawnRequest> = {}): Child {
  return backend.spawn({
    path: "/bin/sh",
    name: "sh",
    args: ["-c", script],
    cwd: "/",
    env: { PATH: "/usr/bin:/bin" },
    stdin: "null",
    stdout: "piped",
    stderr: "null",
    ...more,
  });
}

async function outputOf(child: Child) {
  return (await Promise.all([textOf(child.stdout), child.exit]))[0];
}

function onBothBackends(name: string, test: (backend: ProcessBackend) => unknown, when = true) {
  for (const choice of ["posix", "portable"] as const) {
    Deno.test(`${choice}: ${name}`, { ignore: Deno.build.os === "windows" || !when }, async () => {
      const backend = await loadBackend(choice);
      assertEquals(backend.name, choice);
      await test(backend);
    });
  }
}

onBothBackends("a program gets its parameters, folder and environment", async (backend) => {
  const args = ["-c", 'printf "%s|" "$@" "$PWD" "$A" "${HOME-none}"', "sh", "", "a b", "é"];
  const child = start(backend, "", { args, cwd: "/usr", env: { A: "1=2" } });
  assertEquals(await outputOf(child), "|a b|é|/usr|1=2|none|");
});

onBothBackends("stdout, stderr and the status come back apart", async (backend) => {
  const child = start(backend, "echo out; echo err >&2; exit 3", { stderr: "piped" });
  assertEquals(
    await Promise.all([textOf(child.stdout), textOf(child.stderr), child.exit]),
    ["out\n", "err\n", { status: 3 }],
  );
});

onBothBackends("a killed program has its signal, and can be killed again", async (backend) => {
  const child = start(backend, "exec sleep 60", { stdout: "null" });
  child.kill("SIGTERM");
  assertEquals(await child.exit, { status: 143, signal: "SIGTERM" });
  child.kill("SIGKILL");
});

onBothBackends("a signal with no name still gives a status", async (backend) => {
  assertEquals((await start(backend, "kill -40 $$", { stdout: "null" }).exit).status, 168);
  // Before 2.8, Deno never frees such a child, and its test runner objects.
}, IS_LINUX && !isDenoBefore("2.8"));

onBothBackends("megabytes of any bytes pass through a program in order", async (backend) => {
  const bytes = new Uint8Array(5_000_000).map((_, index) => index % 251);
  const child = start(backend, "cat", { stdin: "piped" });
  const echoed = readBytes(child.stdout!);
  await Promise.all([0, 3e6].map((at) => child.stdin!.write(bytes.slice(at, at + 3e6))));
  child.stdin!.close();
  const result = await echoed;
  assertEquals([result.length, result.findIndex((byte, at) => byte !== bytes[at])], [5e6, -1]);
  await child.exit;
});

onBothBackends("a writer whose reader left dies quietly of SIGPIPE", async (backend) => {
  const child = start(backend, "exec yes", { stderr: "piped" });
  await child.stdout!.read();
  child.stdout!.cancel();
  assertEquals(await textOf(child.stderr), "");
  assertEquals(await child.exit, { status: 141, signal: "SIGPIPE" });
});

onBothBackends("cancelling ends a read that waits", async (backend) => {
  const child = start(backend, "exec sleep 60");
  const read = child.stdout!.read();
  child.stdout!.cancel();
  assertEquals(await read, null);
  child.kill("SIGKILL");
  await child.exit;
});

onBothBackends("writing to a program that has ended is a broken pipe", async (backend) => {
  const child = start(backend, "true", { stdin: "piped", stdout: "null" });
  await child.exit;
  // Deno 2.6 holds the first write in a buffer.
  const write = async () => {
    for (const text of ["too", "late"]) await child.stdin!.write(text);
  };
  assertEquals(await write().catch((thrown) => thrown) instanceof BrokenPipe, true);
  child.stdin!.close();
});

onBothBackends("closing stdin fails a write that waits", async (backend) => {
  const child = start(backend, "exec sleep 60", { stdin: "piped", stdout: "null" });
  const write = Promise.resolve(child.stdin!.write(new Uint8Array(4e6))).catch((thrown) => thrown);
  child.stdin!.close();
  assertEquals(await write instanceof BrokenPipe, true);
  child.kill("SIGKILL");
  await child.exit;
});

onBothBackends("two hundred programs wait at once", async (backend) => {
  const children = Array.from(
    { length: 200 },
    () => start(backend, "exec cat", { stdin: "piped" }),
  );
  const outputs = children.map(outputOf);
  for (const [index, child] of [...children.entries()].reverse()) {
    await child.stdin!.write(`${index}`);
    child.stdin!.close();
  }
  assertEquals(await Promise.all(outputs), children.map((_, index) => `${index}`));
});

onBothBackends("a program inherits no other's pipes, and no signal settings", async (backend) => {
  const listed = () => outputOf(start(backend, "exec ls /proc/self/fd"));
  const alone = await listed();
  const other = start(backend, "exec cat", { stdin: "piped" });
  const otherOutput = outputOf(other);
  assertEquals(await listed(), alone);
  other.stdin!.close();
  await otherOutput;
  const status = await outputOf(start(backend, "exec cat /proc/self/status"));
  const mask = (name: string) => BigInt(`0x${new RegExp(`${name}:\t(\\w+)`).exec(status)![1]}`);
  assertEquals([mask("SigBlk"), mask("SigIgn") & (1n << 12n)], [0n, 0n]);
}, IS_LINUX);

onBothBackends("a script without #! is run by sh", async (backend) => {
  await using folder = await scratchFolder({ plain: 'echo "got $1"' });
  await Deno.chmod(folder.at("plain"), 0o755);
  const child = start(backend, "", { path: folder.at("plain"), args: ["it"] });
  assertEquals(await outputOf(child), "got it\n");
});

onBothBackends("what cannot start says why, and leaves nothing open", async (backend) => {
  await using folder = await scratchFolder({
    lost: "#!/no/such/python\n",
    dos: "#!/bin/sh\r\n",
    binary: "\x7fELF\0\0\0",
  });
  for (const name of ["lost", "dos", "binary"]) await Deno.chmod(folder.at(name), 0o755);
  const cases: [Partial<SpawnRequest>, string][] = [
    [{ args: ["a", "b\0"] }, "parameter 2 holds a NUL byte"],
    [{ env: { A: "\0" } }, "the variable `A` holds a NUL byte"],
    [{ args: ["a".repeat(3e6)] }, "argument list too long"],
    [{ cwd: folder.at("gone") }, "no longer exists"],
    [{ path: folder.at("lost") }, "interpreter `/no/such/python` does not exist"],
    [{ path: folder.at("dos") }, "carriage return"],
  ];
  // Deno may hand such a file to sh, which gives the message.
  if (backend.name === "posix") cases.push([{ path: folder.at("binary") }, "exec format error"]);
  const descriptors = () => [...Deno.readDirSync("/proc/self/fd")].length;
  // Test files that run beside this one share the process, but a leak shows in every round.
  const growths = Array.from({ length: 9 }, () => {
    const before = descriptors();
    for (const [request, reason] of cases) {
      assertThrows(
        () => start(backend, "true", { stdin: "piped", ...request }),
        ShellError,
        reason,
      );
    }
    return descriptors() - before;
  });
  assert(growths.sort((a, b) => a - b)[4] <= 0, `growths: ${growths}`);
}, IS_LINUX);

Deno.test("posix: two programs share a pipe", { ignore: Deno.build.os === "windows" }, async () => {
  const backend = await loadBackend("posix");
  const { read, write } = backend.openPipe!();
  const writer = start(backend, "echo shared", { stdout: write });
  const reader = start(backend, "tr a-z A-Z", { stdin: read });
  for (const end of [read, write, read]) end.close();
  assertEquals(await outputOf(reader), "SHARED\n");
  await writer.exit;
});

Deno.test("FFI is never a way round a limit on programs", async () => {
  await using folder = await scratchFolder({
    "main.ts": `import { loadBackend } from "${
      import.meta.resolve("../../lib/host/processes/backend.ts")
    }";
      console.log((await loadBackend("posix")).name);`,
  });
  const limits = [["--allow-ffi", "--allow-run=deno"], ["-A", "--deny-run=rm"], ["--allow-run"]];
  for (const flags of limits) {
    const command = [Deno.execPath(), "run", ...flags, folder.at("main.ts")];
    const { stdout } = await runProcess(command);
    assertEquals(stdout, "portable\n");
  }
});
