/** Pictures as coloured half blocks, which any terminal with 24-bit colour can show. */

import { loadTiff } from "../../deps.ts";
import { ShellError } from "../../diagnostics/error.ts";

/** Rows of pixels, each as red, green, blue and alpha. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

/** The most pixels in a picture that is decoded. */
export const MAX_PIXELS = 100_000_000;

/** Decodes PNG, JPEG, GIF, BMP, WebP or TIFF. */
export async function decodePicture(bytes: Uint8Array<ArrayBuffer>): Promise<Picture> {
  const isTiff = /^(II\*\0|MM\0\*)$/.test(String.fromCharCode(...bytes.subarray(0, 4)));
  try {
    return await (isTiff ? decodeTiff(bytes) : decodeBitmap(bytes));
  } catch (cause) {
    if (cause instanceof ShellError) throw cause;
    throw new ShellError("that is not a whole PNG, JPEG, GIF, BMP, WebP or TIFF image", { cause });
  }
}

async function decodeBitmap(bytes: Uint8Array<ArrayBuffer>): Promise<Picture> {
  const bitmap = await createImageBitmap(new Blob([bytes]));
  const { width, height } = bitmap;
  checkPixels(width * height);
  // Deno has no canvas to draw on, and gives the samples through this symbol instead.
  const samples: Uint8Array = Reflect.get(bitmap, Symbol.for("Deno_bitmapData")).call(bitmap);
  bitmap.close();
  return { width, height, pixels: toRgba(samples, width * height) };
}

/** Where red, green, blue and alpha are, by the bytes in a pixel: grey or not, 8 bits or 16. */
const LAYOUTS: Readonly<Record<number, readonly number[]>> = {
  1: [0, 0, 0],
  2: [0, 0, 0, 1],
  3: [0, 1, 2],
  6: [1, 3, 5],
  8: [1, 3, 5, 7],
};

function toRgba(samples: Uint8Array, count: number): Uint8Array {
  const size = samples.length / count;
  if (size === 4) return samples;
  const pixels = new Uint8Array(count * 4).fill(255);
  LAYOUTS[size].forEach((offset, channel) => {
    for (let at = 0; at < count; at++) pixels[at * 4 + channel] = samples[at * size + offset];
  });
  return pixels;
}

async function decodeTiff(bytes: Uint8Array<ArrayBuffer>): Promise<Picture> {
  const module = await loadTiff();
  const tiff: typeof module = Reflect.get(module, "default");
  const buffer = bytes.slice().buffer;
  const [page] = tiff.decode(buffer);
  checkPixels(Number(page.t256) * Number(page.t257));
  tiff.decodeImage(buffer, page);
  return { width: page.width, height: page.height, pixels: tiff.toRGBA8(page) };
}

function checkPixels(count: number): void {
  if (count <= MAX_PIXELS) return;
  throw new ShellError(`the image is not within the limit of ${MAX_PIXELS / 1e6} million pixels`);
}

/** Draws a picture, shrunk to fit if need be. A cell shows two pixels, one above the other. */
export function drawPicture(picture: Picture, columns: number, rows: number): string {
  const scale = Math.max(1, picture.width / columns, picture.height / (rows * 2));
  const [width, height] = [picture.width, picture.height]
    .map((size) => Math.max(1, Math.round(size / scale)));
  let text = "";
  for (let y = 0; y < height; y += 2) {
    for (let x = 0; x < width; x++) {
      const lower = y + 1 < height ? averageColour(picture, x, y + 1, scale) : undefined;
      text += cell(averageColour(picture, x, y, scale), lower);
    }
    text += "\x1b[0m\n";
  }
  return text;
}

function cell(upper?: string, lower?: string): string {
  if (upper === undefined) return lower === undefined ? "\x1b[0m " : `\x1b[49;38;2;${lower}m▄`;
  return `\x1b[${lower === undefined ? "49" : `48;2;${lower}`};38;2;${upper}m▀`;
}

/** The colour of a square of pixels as `R;G;B`, or nothing if it is mostly transparent. */
function averageColour(picture: Picture, x: number, y: number, scale: number): string | undefined {
  const { width, height, pixels } = picture;
  const sums = [0, 0, 0];
  let [weight, count] = [0, 0];
  for (let row = Math.floor(y * scale); row < Math.min(height, (y + 1) * scale); row++) {
    for (let column = Math.floor(x * scale); column < Math.min(width, (x + 1) * scale); column++) {
      const at = (row * width + column) * 4;
      for (const channel of [0, 1, 2]) sums[channel] += pixels[at + channel] * pixels[at + 3];
      weight += pixels[at + 3];
      count++;
    }
  }
  return weight < count * 128 ? undefined : sums.map((sum) => Math.round(sum / weight)).join(";");
}
