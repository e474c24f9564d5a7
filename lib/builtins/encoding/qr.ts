import { concatBytes } from "../../data/text.ts";
import { loadQr, loadQrPng } from "../../deps.ts";
import { builtin } from "../../runtime/builtin.ts";
import { chunksOf } from "../../streams/read.ts";

/** What the largest QR code holds. */
const MAX_BYTES = 2953;
const PIXELS_PER_MODULE = 8;
const WHITE = [255, 255, 255] as const;

export const qr = builtin({
  name: "qr",
  summary: "Make a QR code, as a PNG image",
  usage: "<stdin> -> qr",
  examples: [{ code: "out whelk -> qr -> set image; get-type \\$image", stdout: "image" }],
  input: "any",
  output: "image",
  safe: true,
  async run(call) {
    call.atMost(0);
    let bytes: Uint8Array = new Uint8Array(0);
    for await (const chunk of chunksOf(call.stdin)) {
      bytes = concatBytes([bytes, chunk]);
      if (bytes.length > MAX_BYTES) throw call.error(`a QR code holds at most ${MAX_BYTES} bytes`);
    }
    if (bytes.length === 0) throw call.error("there is nothing to put in a QR code");
    const [{ generate, mode }, { toPngBuffer }] = await Promise.all([loadQr(), loadQrPng()]);
    const image = toPngBuffer(generate(mode.bytes(bytes)), {
      scale: PIXELS_PER_MODULE,
      off: WHITE,
    });
    call.stdout.setType("image");
    await call.stdout.write(new Uint8Array(image));
  },
});
