import { decodePicture } from "../../lib/data/display/picture.ts";
import { $ } from "../../mod.ts";
import { assertEquals, loadQrReader } from "../deps.ts";

Deno.test("another library reads the QR code back", async () => {
  const png = new Uint8Array(await $`out "héllo, 世界" -> qr`.bytes());
  const { pixels, width, height } = await decodePicture(png);
  const read = (await loadQrReader()).default.default;
  assertEquals(read(new Uint8ClampedArray(pixels), width, height)?.data, "héllo, 世界\n");
});
