/** Image files as pixels. */

import { loadPng, loadTiff } from "../../deps.ts";
import { ShellError } from "../../diagnostics/error.ts";

/** Rows of pixels, each as red, green, blue and alpha. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

/** The most pixels in a picture that is decoded. */
const MAX_PIXELS = 100_000_000;
/** No terminal has more cells across, and a larger picture is slow to get out of Deno. */
const LONGEST_SIDE = 1024;

/** Decodes PNG, JPEG, GIF, BMP, WebP or TIFF. A large picture may come out shrunk. */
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
  checkPixels(bitmap.width * bitmap.height);
  return "OffscreenCanvas" in globalThis ? await pixelsOf(await shrunk(bitmap)) : onOldDeno(bitmap);
}

async function shrunk(bitmap: ImageBitmap): Promise<ImageBitmap> {
  const { width, height } = bitmap;
  const scale = Math.max(width, height) / LONGEST_SIDE;
  if (scale <= 1) return bitmap;
  return await createImageBitmap(bitmap, {
    resizeWidth: Math.ceil(width / scale),
    resizeHeight: Math.ceil(height / scale),
    resizeQuality: "pixelated",
  }).finally(() => bitmap.close());
}

/** What is used of `OffscreenCanvas`. Naming that would fail an importer's type check on Deno 2.6. */
interface Canvas {
  getContext(kind: "bitmaprenderer"): { transferFromImageBitmap(bitmap: ImageBitmap): void } | null;
  convertToBlob(): Promise<Blob>;
}

/** Deno's canvas has no 2D context to read pixels from, but it can write them as a PNG. */
async function pixelsOf(bitmap: ImageBitmap): Promise<Picture> {
  const canvas: Canvas = new (Reflect.get(globalThis, "OffscreenCanvas"))(
    bitmap.width,
    bitmap.height,
  );
  canvas.getContext("bitmaprenderer")!.transferFromImageBitmap(bitmap);
  const png = await (await canvas.convertToBlob()).bytes();
  const { width, height, data, depth } = (await loadPng()).decode(png);
  const samples = depth === 16 ? Uint8Array.from(data, (sample) => sample >> 8) : data;
  return { width, height, pixels: toRgba(samples as Uint8Array, width * height) };
}

/** Deno 2.6 and 2.7 have no canvas. This private symbol is their only way, and they cannot change. */
function onOldDeno(bitmap: ImageBitmap): Picture {
  const { width, height } = bitmap;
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
