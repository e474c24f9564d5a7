import { LICENSE } from "../../../lib/builtins/system/license.ts";
import { assertEquals } from "../../deps.ts";

Deno.test("`version` shows the licence that the project has", async () => {
  const text = await Deno.readTextFile(new URL("../../../LICENSE", import.meta.url));
  assertEquals(LICENSE, text.replaceAll("\r\n", "\n"));
});
