import { GENERIC } from "../../data/codec.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Input } from "../../streams/io.ts";
import { readBytes } from "../../streams/read.ts";
import { fileInput } from "./file_input.ts";

export const openImage: Builtin = builtin({
  name: "open-image",
  summary: "Draw a PNG, JPEG, GIF, BMP, WebP or TIFF image in the terminal",
  usage: ["open-image FILE", "<stdin> -> open-image"],
  description: "The image is shrunk to fit and drawn with coloured blocks. Without a terminal " +
    "to draw in, it fails.",
  input: "any",
  examples: [{
    code: "open-image <!null> photo.png || out 'no terminal'",
    stdout: "no terminal\n",
  }],
  run,
});

function run(call: Call): Promise<void> {
  call.atMost(1);
  if (!call.stdout.isTerminal) throw call.error("`open-image` needs a terminal to draw in");
  const isPiped = call.isMethod && call.params.length === 0;
  return showImage(call, isPiped ? call.stdin : fileInput(call, call.required(0, "a file name")));
}

/** Draws an image on stdout, which is a terminal. */
export async function showImage(call: Call, input: Input): Promise<void> {
  const { decodePicture } = await import("../../data/display/picture.ts");
  const { drawPicture } = await import("../../data/display/image.ts");
  const { processTerminal } = await import("../../host/terminal/terminal.ts");
  const picture = await decodePicture(new Uint8Array(await readBytes(input)));
  const { columns, rows } = processTerminal().size();
  await call.print(drawPicture(picture, columns, Math.max(1, rows - 1)), GENERIC);
}
