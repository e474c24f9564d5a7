import { assertEquals, assertLessOrEqual, join } from "../deps.ts";
import { denoRun, outputOf, ROOT } from "../harness/process.ts";
import type { Sample } from "./endurance.ts";

const ignore = Deno.build.os !== "linux";
const command = denoRun(join(ROOT, "tests/runtime/endurance.ts"), ["-A", "--v8-flags=--expose-gc"]);

for (const backend of ["posix", "portable"]) {
  Deno.test(`${backend}: pipelines leave no descriptor, child or memory`, { ignore }, async () => {
    const lines = (await outputOf([...command, backend, "600"])).trim().split("\n");
    const [first, last]: Sample[] = [JSON.parse(lines[0]), JSON.parse(lines.at(-1)!)];
    assertEquals([last.descriptors, last.children], [first.descriptors, 0]);
    assertLessOrEqual(last.heapKilobytes - first.heapKilobytes, 3000);
  });
}
