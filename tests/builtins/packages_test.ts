import { Shell } from "../../mod.ts";
import { assertEquals, assertFalse, assertStringIncludes } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { hasPrograms, outputOf, runProcess, whelkCommand } from "../harness/process.ts";
import { ctrl, KEYS } from "../pty/screen.ts";
import { startShell, terminalTest } from "../pty/shell.ts";

const gitTest = hasPrograms("git") ? Deno.test : Deno.test.ignore;

const PACKAGE = {
  "origin/package.json": '{"Name": "demo"}',
  "origin/module.json": '[{"Name": "greet", "Summary": "Greets", "Source": "greet.mx"}]',
  "origin/greet.mx":
    'function hello { out one }\ntest unit function hello %{StdoutMatch: "one\\n"}\n',
};

/** A folder with a git repository of one package, and a shell whose home that folder is. */
async function setUp(files = PACKAGE) {
  const folder = await scratchFolder(files);
  const env = {
    HOME: folder.path,
    XDG_CONFIG_HOME: folder.at("config"),
    PATH: Deno.env.get("PATH")!,
  };
  const git = (...args: string[]) =>
    outputOf(["git", "-C", folder.at("origin"), ...args], { env, clearEnv: true });
  const commit = async () => {
    await git("add", ".");
    await git(
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.com",
      "commit",
      "-m",
      "change",
    );
  };
  await git("init");
  await commit();
  const shell = new Shell({ cwd: folder.path, env });
  return {
    folder,
    env,
    commit,
    shell,
    text: (code: string) => shell.run(code).then(({ stdout }) => stdout),
    stored: () =>
      [...Deno.readDirSync(folder.at("config/whelk/modules"))].map(({ name }) => name).sort(),
    async [Symbol.asyncDispose]() {
      await shell[Symbol.asyncDispose]();
      await folder[Symbol.asyncDispose]();
    },
  };
}

gitTest("a package is installed, updated, disabled, enabled and removed", async () => {
  await using world = await setUp();
  const { text, folder } = world;
  assertEquals(await text("whelk-package install origin; hello"), "installed demo\none\n");

  await folder.write({ "origin/greet.mx": "function hello { out two }; out loaded\n" });
  await world.commit();
  assertEquals(
    await text("whelk-package <null> update; whelk-package reload; hello"),
    "loaded\ntwo\n",
  );
  assertStringIncludes(await text("whelk-package status"), "demo:\n## ");
  assertEquals(await text("whelk-package git demo rev-list --count HEAD"), "2\n");

  for (const name of ["demo", "demo/greet"]) {
    assertEquals(await text(`whelk-package disable ${name}; whelk-package reload`), "");
    assertEquals(JSON.parse(await text("whelk-package list disabled"))["demo/greet"], "Greets");
    assertEquals(await text(`whelk-package enable ${name}; whelk-package reload`), "loaded\n");
  }

  assertEquals(
    JSON.parse(await text("whelk-package remove demo; whelk-package list packages")),
    [],
  );
  assertEquals(world.stored(), ["whelk-packages.json"]);
});

terminalTest("at the prompt, removing asks first if work would be lost", async () => {
  await using world = await setUp();
  await using shell = await startShell({ home: world.folder.path });
  const isInstalled = async () =>
    (await world.folder.read()).has(".config/whelk/modules/demo/greet.mx");
  await shell.run("whelk-package install origin; whelk-package remove demo");
  assertFalse(await isInstalled());
  await shell.run("whelk-package install origin; touch .config/whelk/modules/demo/draft");
  for (const answer of ["", "y"]) {
    shell.type(ctrl("l"), "whelk-package remove demo", KEYS.enter);
    await shell.waitFor(/Delete it\? \[y\/N\]$/);
    await shell.run(answer);
    assertEquals(await isInstalled(), answer === "");
  }
}, "git");

gitTest("an install that fails leaves nothing", async () => {
  await using world = await setUp({ ...PACKAGE, "origin/package.json": '{"Name": "../out"}' });
  for (const [uri, problem] of [["origin", "cannot be the name"], ["./absent", "cannot fetch"]]) {
    const { status, stderr } = await world.shell.run(`whelk-package install ${uri}`);
    assertEquals([status, world.stored()], [1, []]);
    assertStringIncludes(stderr, problem);
  }
});

gitTest("a second install does not replace the first", async () => {
  await using world = await setUp();
  const { stderr } = await world.shell.run(
    "whelk-package install origin; whelk-package install origin",
  );
  assertStringIncludes(stderr, "already installed");
  assertEquals(world.stored(), ["demo", "whelk-packages.json"]);
});

gitTest("import takes whelk's list, with what is disabled, or Murex's", async () => {
  await using world = await setUp();
  await world.folder.write({
    "murex.json": '[{"Protocol":"git","URI":"origin","Package":"demo"}]',
  });
  const imported = await world.text("whelk-package import murex.json; whelk-package disable demo");
  assertEquals(imported, "installed demo\n");
  const elsewhere = await world.text(`export MUREX_MODULES=other
    whelk-package <null> import config/whelk/modules/whelk-packages.json
    whelk-package list disabled`);
  assertEquals(JSON.parse(elsewhere), { "demo": "demo", "demo/greet": "Greets" });
});

gitTest("--load-modules gives a script the modules, and --run-tests their tests", async () => {
  await using world = await setUp();
  await world.text("whelk-package install origin");
  const env = { XDG_CONFIG_HOME: world.env.XDG_CONFIG_HOME };
  const whelk = (...args: string[]) =>
    runProcess([...whelkCommand(), ...args], { env, cwd: world.folder.path });
  const [loaded, passing, failing, inline, none, nested, selfReported] = await Promise.all([
    whelk("--load-modules", "-c", "hello"),
    whelk("--load-modules", "--run-tests"),
    whelk("--load-modules", "--run-tests", "-c", "function hello { out two }"),
    whelk("--run-tests", "-c", "test define t %{ExitNum: 1}; out <test_t> x"),
    whelk("--run-tests", "-c", "out <null> x"),
    whelk("--run-tests", "-c", "test define t %{}; test run { err <test_t> x }; out <test_t> x"),
    whelk("--run-tests", "-c", "test define t %{}; out <test_t> x; test report"),
  ]);
  assertEquals(loaded, { status: 0, stdout: "one\n", stderr: "" });
  assertEquals([passing, failing, inline, none].map(({ status }) => status), [0, 1, 1, 1]);
  assertEquals([nested.status, selfReported.status], [1, 0]);
  assertStringIncludes(failing.stdout, 'expected "one\\n", got "two\\n"');
  assertStringIncludes(none.stderr, "no tests");
});
