import { encodeText } from "../../lib/data/text.ts";
import { ShellError } from "../../lib/diagnostics/error.ts";
import { denoFileSystem, type FileSystem, statIfAny } from "../../lib/host/files/system.ts";
import { cString } from "../../lib/host/posix/c_strings.ts";
import { loadLibc } from "../../lib/host/posix/libc.ts";
import { copyAttributes } from "../../lib/host/rewrite/attributes.ts";
import { leadsTo } from "../../lib/host/rewrite/identity.ts";
import { Rewrite, type RewriteRequest } from "../../lib/host/rewrite/rewrite.ts";
import { watchWriters } from "../../lib/host/rewrite/writers.ts";
import * as t from "../deps.ts";
import { type Folder, scratchFolder } from "../harness/folder.ts";
import { systemError, watchedFiles } from "./faulty_files.ts";

const OLD = "old line\n".repeat(130_000);
const SHORTER = "new\n".repeat(270_000);
const LONGER = "newer line\n".repeat(120_000);
const onPosix = { ignore: Deno.build.os === "windows" };
const onLinux = { ignore: Deno.build.os !== "linux" };

async function rewrite(folder: Folder, text: string, request: Partial<RewriteRequest> = {}) {
  const path = folder.at("f");
  const job = new Rewrite({
    files: denoFileSystem,
    place: { cwd: folder.path, env: { TMPDIR: folder.path } },
    path,
    name: "f",
    before: statIfAny(denoFileSystem, path),
    onConflict() {
      throw new ShellError("conflict", { note: "left" });
    },
    ...request,
  });
  try {
    const bytes = encodeText(text);
    for (let at = 0; at < bytes.length; at += 100_000) {
      await job.write(bytes.slice(at, at + 100_000));
    }
    await job.commit();
  } finally {
    job.close();
  }
}

const inode = (folder: Folder) => Deno.statSync(folder.at("f")).ino;
const contents = async (folder: Folder) => Object.fromEntries(await folder.read());

/** Off Linux, a draft has a name from the start. */
const withNamedDrafts: FileSystem = { ...denoFileSystem, platform: "freebsd" };

const SITUATIONS = [
  { name: "a rename", text: SHORTER },
  { name: "a rename of a named draft", text: SHORTER, base: withNamedDrafts },
  { name: "a rename with a backup", text: SHORTER, backup: true },
  { name: "a copy back that shrinks", text: SHORTER, linked: true },
  { name: "a copy back that grows", text: LONGER, linked: true },
];

for (const { name, text, backup, linked, base } of SITUATIONS) {
  Deno.test(`each system call of ${name} fails in turn, and nothing is lost`, onPosix, async () => {
    const failed: string[] = [];
    const outcomes = { old: 0, new: 0, kept: 0 };
    for (let turn = 0; failed.length === turn; turn++) {
      await using folder = await scratchFolder({ f: OLD });
      await Deno.chmod(folder.at("f"), 0o640);
      if (Deno.uid() === 0) await Deno.chown(folder.at("f"), 1, 1);
      if (linked) await Deno.link(folder.at("f"), folder.at("twin"));
      let count = 0;
      const files = watchedFiles((call) => {
        if (count++ !== turn) return;
        failed.push(call);
        throw systemError("EIO", "Input/output error");
      }, base);
      const error = await rewrite(folder, text, { files, backup }).catch((error) => error);
      const { f, twin, "f.bak": bak, ...others } = await contents(folder);
      const step = `call ${turn}, ${failed[turn]}: ${error?.message}; ${error?.note}`;
      t.assertEquals(files.openFiles.size, 0, step);
      t.assert(error === undefined || error instanceof ShellError, step);
      t.assert(twin === (linked ? f : undefined), step);
      t.assert(bak === OLD || (bak === undefined && !(backup && f === text)), step);
      t.assertEquals(Deno.statSync(folder.at("f")).mode! & 0o777, 0o640, step);
      if (error?.note.includes("partly")) {
        const [[kept, held]] = Object.entries(others);
        t.assert(error.note.endsWith(kept) && held === text, step);
        outcomes.kept++;
        continue;
      }
      const isNew = error === undefined || error.note.includes("has the new content");
      t.assert(f === (isNew ? text : OLD), step);
      if (failed[turn] !== "remove") t.assertEquals(Object.keys(others), [], step);
      if (error !== undefined) t.assertStringIncludes(error.message, "input/output error", step);
      const vital = ["write", "sync", "chmod", linked ? "truncate" : "rename"];
      if (vital.includes(failed[turn])) t.assert(error, step);
      if (turn < failed.length) outcomes[isNew ? "new" : "old"]++;
    }
    const expected = [
      "open",
      "write",
      "sync",
      "close",
      ...linked ? ["truncate"] : ["chmod", "rename"],
    ];
    t.assertEquals(expected.filter((call) => !failed.includes(call)), []);
    if (Deno.args.includes("--figures")) console.log(name, failed.length, outcomes);
  });
}

Deno.test("a rewrite keeps the mode and owner, and its draft is private", onPosix, async () => {
  await using folder = await scratchFolder({ f: OLD });
  if (Deno.uid() === 0) await Deno.chown(folder.at("f"), 1, 2);
  await Deno.chmod(folder.at("f"), 0o4754);
  const before = Deno.statSync(folder.at("f"));
  const modes = new Set<number>();
  const files = watchedFiles((call) => {
    if (call !== "write") return;
    for (const file of files.openFiles) modes.add(file.statSync().mode! & 0o777);
  });
  await rewrite(folder, LONGER, { files });
  const after = Deno.statSync(folder.at("f"));
  t.assertEquals([after.mode, after.uid, after.gid], [before.mode, before.uid, before.gid]);
  t.assertNotEquals(after.ino, before.ino);
  t.assertEquals([...modes], [0o600]);
});

Deno.test("a draft has no name until it is whole", onLinux, async () => {
  await using folder = await scratchFolder({ f: OLD });
  const seen = new Set<string>();
  const files = watchedFiles((call) => {
    if (call !== "write" && call !== "sync") return;
    for (const { name } of Deno.readDirSync(folder.path)) seen.add(name);
  });
  await rewrite(folder, LONGER, { files, backup: true });
  t.assertEquals([...seen], ["f"]);
});

Deno.test("a large write sweeps old named drafts away, and nothing else", async () => {
  const [abandoned, young] = [".g.whelk-0123456789ab.part", ".f.whelk-ba9876543210.part"];
  const others = [".f.whelk-0123456789ab", "movie.part"];
  await using folder = await scratchFolder({ f: OLD, [young]: "" });
  for (const name of [abandoned, ...others]) {
    await folder.write({ [name]: "" });
    await Deno.utime(folder.at(name), 0, 0);
  }
  await rewrite(folder, LONGER, { files: withNamedDrafts });
  t.assertEquals(new Set((await folder.read()).keys()), new Set(["f", young, ...others]));
});

Deno.test("a file system that cannot flush can still be written", onPosix, async () => {
  await using folder = await scratchFolder({ f: "old" });
  const files = watchedFiles((call) => {
    if (call === "sync") throw systemError("ENOTSUP", "Operation not supported");
  });
  await rewrite(folder, "new", { files, backup: true });
  await Deno.link(folder.at("f"), folder.at("twin"));
  await rewrite(folder, "newer", { files });
  t.assertEquals(await contents(folder), { f: "newer", twin: "newer", "f.bak": "old" });
});

Deno.test("a new file gets the usual mode, at the end of a dangling link", onPosix, async () => {
  await using folder = await scratchFolder({ "sub/usual": "" });
  await Deno.symlink("sub/made", folder.at("f"));
  await rewrite(folder, "new");
  t.assertEquals(await Deno.readLink(folder.at("f")), "sub/made");
  t.assertEquals(Deno.statSync(folder.at("f")).mode, Deno.statSync(folder.at("sub/usual")).mode);
});

Deno.test("a file with the longest possible name can be rewritten", onPosix, async () => {
  const name = "é".repeat(127);
  await using folder = await scratchFolder({ [name]: "old" });
  const path = folder.at(name);
  await rewrite(folder, "new", { path, before: Deno.statSync(path) });
  t.assertEquals(await contents(folder), { [name]: "new" });
});

Deno.test("a read-only file is refused, even to root", onPosix, async () => {
  await using folder = await scratchFolder({ f: "old" });
  await Deno.chmod(folder.at("f"), 0o444);
  await t.assertRejects(() => rewrite(folder, "new"), ShellError, "read-only");
  t.assertEquals(await contents(folder), { f: "old" });
});

const REFUSALS: [string, FileSystem["platform"], string, Error][] = [
  ["a bind mount", "linux", "rename", systemError("EBUSY", "Device or resource busy")],
  ["a file that is open on Windows", "windows", "rename", new Deno.errors.PermissionDenied("no")],
  ["a mode that cannot be set", "darwin", "chmod", systemError("ENOTSUP", "Not supported")],
];

for (const [name, platform, refused, error] of REFUSALS) {
  Deno.test(`${name} is copied back`, onLinux, async () => {
    await using folder = await scratchFolder({ f: OLD });
    const before = inode(folder);
    const files = watchedFiles((call) => {
      if (call !== refused) return;
      if (platform === "windows") t.assertEquals(files.openFiles.size, 0);
      throw error;
    }, { ...denoFileSystem, platform });
    await rewrite(folder, SHORTER, { files });
    t.assert((await contents(folder)).f === SHORTER);
    t.assertEquals([inode(folder), [...(await folder.read()).keys()]], [before, ["f"]]);
  });
}

Deno.test("another writer's line survives, whichever call it comes before", onLinux, async () => {
  for (const linked of [false, true]) {
    for (let turn = 0, wrote = true; wrote; turn++) {
      await using folder = await scratchFolder({ f: "old and long\n" });
      if (linked) await Deno.link(folder.at("f"), folder.at("twin"));
      let count = 0;
      let moment = "";
      wrote = false;
      const files = watchedFiles((call) => {
        // Nothing can stand between the last look at the size and the cut that follows it.
        if (count++ !== turn || (moment = call) === "truncate") return;
        Deno.writeTextFileSync(folder.at("f"), "late\n", { append: true });
      });
      const error = await rewrite(folder, "new\n", { files }).catch((error) => error);
      wrote = moment !== "";
      if (!wrote || moment === "truncate") continue;
      const { f, twin: _, ...rescued } = await contents(folder);
      const holder = Object.keys(rescued)[0];
      if (holder !== undefined) t.assertStringIncludes(error.note, holder);
      const expected = error === undefined ? "new\nlate\n" : "old and long\nlate\n";
      t.assertEquals(rescued[holder] ?? f, expected, `before call ${turn}, ${moment}`);
    }
  }
});

Deno.test(
  "a path still leads to a file that has just been replaced or removed",
  onPosix,
  async () => {
    await using folder = await scratchFolder({ f: "old", next: "new", other: "" });
    await Deno.symlink("f", folder.at("link"));
    const isTarget = leadsTo(denoFileSystem, folder.at("f"), Deno.statSync(folder.at("f")));
    await Deno.rename(folder.at("next"), folder.at("f"));
    const answers = ["f", "link", "other", "absent"].map((name) => isTarget(folder.at(name)));
    t.assertEquals(answers, [true, true, false, false]);
    await Deno.remove(folder.at("f"));
    t.assertEquals(isTarget(folder.at("f")), true);
  },
);

const withLocks = { ignore: onPosix.ignore || !("tryLockSync" in Deno.FsFile.prototype) };

Deno.test(
  "the old file is locked as it is replaced, and a lock is waited for",
  withLocks,
  async () => {
    await using folder = await scratchFolder({ f: "old" });
    using other = Deno.openSync(folder.at("f"));
    other.lockSync(true);
    let tries = 0;
    let wasFree: boolean | undefined;
    const files = watchedFiles((call) => {
      if (call === "tryLock" && ++tries === 3) other.unlockSync();
      if (call === "rename") wasFree = other.tryLockSync(true);
    });
    await rewrite(folder, "new", { files });
    t.assertEquals([tries, wasFree, await contents(folder)], [3, false, { f: "new" }]);
  },
);

Deno.test("a lock that is never given up does not stop a rewrite", withLocks, async () => {
  await using folder = await scratchFolder({ f: "old" });
  using other = Deno.openSync(folder.at("f"));
  other.lockSync(true);
  await rewrite(folder, "new");
  t.assertEquals(await contents(folder), { f: "new" });
});

Deno.test(
  "a writer is found by a lease and through /proc, a reader by neither",
  onLinux,
  async () => {
    await using folder = await scratchFolder({ f: "", control: "" });
    const libc = loadLibc()!;
    for (const library of [libc, undefined]) {
      const path = folder.at("f");
      const watch = watchWriters(library, path, Deno.statSync(path), folder.at("control"));
      using _reader = Deno.openSync(path);
      t.assertFalse(watch.found());
      using _writer = Deno.openSync(path, { append: true });
      t.assert(watch.found());
      watch.close();
    }
  },
);

Deno.test("extended attributes stay with the file, and with its backup", onPosix, async () => {
  await using folder = await scratchFolder({ f: "old", plain: "" });
  const libc = loadLibc()!;
  const set = (name: string, value: Uint8Array<ArrayBuffer>) =>
    libc.setxattr(cString(folder.at("f")), cString(name), value, BigInt(value.length), 0, 0);
  const get = (file: string, name: string) => {
    const value = new Uint8Array(8);
    const size = libc.getxattr(cString(folder.at(file)), cString(name), value, 8n, 0, 0);
    return size < 0 ? undefined : [...value.subarray(0, size)];
  };
  // Not every file system has them.
  if (set("user.tag", Uint8Array.of(0, 255)) !== 0) return;
  set("user.empty", new Uint8Array());
  const before = inode(folder);
  await rewrite(folder, "new", { backup: true });
  t.assertNotEquals(inode(folder), before);
  for (const file of ["f", "f.bak"]) {
    t.assertEquals([get(file, "user.tag"), get(file, "user.empty")], [[0, 255], []]);
  }
  t.assert(copyAttributes(libc, folder.at("plain"), folder.at("f")));
  t.assertEquals(get("f", "user.tag"), undefined);
  t.assertFalse(copyAttributes(libc, folder.at("absent"), folder.at("f")));
});

Deno.test("a flush that fails along the way fails the rewrite", async () => {
  await using folder = await scratchFolder({ f: "old" });
  let flushes = 0;
  const files = watchedFiles((call) => {
    if (call === "sync" && flushes++ === 0) throw systemError("EIO", "Input/output error");
  });
  const job = () => rewrite(folder, LONGER.repeat(14), { files });
  await t.assertRejects(job, ShellError, "input/output error");
  t.assertEquals([flushes, files.openFiles.size, await contents(folder)], [1, 0, { f: "old" }]);
});
