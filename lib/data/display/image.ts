/** Pictures as coloured half blocks, which any terminal with 24-bit colour can show. */

import type { Picture } from "./picture.ts";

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
