/** The npm package, installed from a copy of the checkout with npm's install scripts skipped. */

import { assertEquals } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { assertDoesMainJob } from "../harness/main_job.ts";
import { hasPrograms, outputOf, ROOT } from "../harness/process.ts";

const SOURCES = "LICENSE .gitignore deno.json package.json main.ts mod.ts lib scripts";

Deno.test("npm gives a whelk command", { ignore: !hasPrograms("npm") }, async ({ step }) => {
  await using folder = await scratchFolder();
  const sh = (code: string) => outputOf(["sh", "-ec", code, ROOT], { cwd: folder.path });
  await sh(`mkdir copy; (cd "$0"; cp -R ${SOURCES} "$OLDPWD/copy")`);
  const install = "npm install --ignore-scripts --prefer-offline --no-audit";

  await step({
    name: "from git, into a project",
    ignore: !hasPrograms("git"),
    async fn() {
      await sh(`cd copy; git init -q; git add .
      git -c user.name=t -c user.email=t@t commit --no-gpg-sign --no-verify -qm t
      ${install} --prefix ../project "git+file://$PWD"`);
      await assertDoesMainJob([folder.at("project/node_modules/.bin/whelk")]);
    },
  });

  await step("from `npm pack`, globally", async () => {
    await sh(`mkdir copy/.cache; ln -s "$0"/.cache/deno* copy/.cache
      (cd copy; npm pack --silent); ${install} --global --prefix global ./copy/whelk-*.tgz
      test -f global/lib/node_modules/whelk/dist/whelk.js`);
    const whelk = folder.at("global/bin/whelk");
    await assertDoesMainJob([whelk], { env: { HOME: folder.path }, clearEnv: true });
    const code = "$MUREX_EXE -> set exe; exec $exe -c 'out again'";
    assertEquals(await outputOf([whelk, "-c", code]), "again\n");
  });
});
