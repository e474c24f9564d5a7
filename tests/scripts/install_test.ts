import { TARGETS, writeChecksums } from "../../scripts/release/compile.ts";
import { assertEquals, assertStringIncludes, join } from "../deps.ts";
import { serveFolder } from "../harness/file_server.ts";
import { scratchFolder } from "../harness/folder.ts";
import { hasPrograms, outputOf, ROOT, runProcess } from "../harness/process.ts";

function executables(text: (target: string) => string) {
  return new Map(TARGETS.map((target) => [`whelk-${target}`, `#!/bin/sh\necho ${text(target)}`]));
}

Deno.test("install.sh installs this machine's executable only if it is whole and runs", {
  ignore: !hasPrograms("curl"),
}, async () => {
  await using release = await scratchFolder(executables((target) => target));
  await using home = await scratchFolder();
  await using server = serveFolder(release.path);
  const install = () =>
    runProcess(["sh", join(ROOT, "scripts/install.sh")], {
      env: { HOME: home.path, WHELK_RELEASE: server.url },
    });

  assertStringIncludes((await install()).stderr, "could not download");
  await writeChecksums(release.path);
  assertEquals((await install()).status, 0);
  assertEquals(await outputOf([home.at(".local/bin/whelk")]), `${Deno.build.target}\n`);

  const installed = await home.read();
  await release.write(executables(() => "damaged"));
  const { status, stderr } = await install();
  assertEquals(status, 1);
  assertStringIncludes(stderr, "checksum");
  await release.write(executables(() => "foreign; exit 126"));
  await writeChecksums(release.path);
  assertStringIncludes((await install()).stderr, "does not run");
  assertEquals(await home.read(), installed);
});
