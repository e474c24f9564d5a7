import { assertEquals, join } from "./deps.ts";
import { scratchFolder } from "./harness/folder.ts";
import { outputOf, ROOT } from "./harness/process.ts";

Deno.test("the README's first command filters a log in place", {
  ignore: Deno.build.os === "windows",
}, async () => {
  const [, command] = /```sh\n([^]*?)```/.exec(await Deno.readTextFile(join(ROOT, "README.md")));
  await using folder = await scratchFolder();
  await Deno.symlink(join(ROOT, "scripts"), folder.at("scripts"));
  assertEquals(await outputOf(["sh", "-c", command], { cwd: folder.path }), "error 2\nerror 4\n");
  assertEquals(await Deno.readTextFile(folder.at("example.log")), "error 2\nerror 4\n");
});
