import { decodePicture } from "../../lib/data/image.ts";
import { $ } from "../../mod.ts";
import { assertEquals, loadQrReader } from "../deps.ts";

Deno.test("another library reads the QR code back", async () => {
  const { pixels, width, height } = await decodePicture(await $`out "héllo, 世界" -> qr`.bytes());
  const { default: read } = await loadQrReader();
  assertEquals(read(new Uint8ClampedArray(pixels), width, height).data, "héllo, 世界\n");
});
