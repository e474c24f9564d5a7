import { decodeInput } from "../../data/encoding.ts";
import { fileError } from "../../host/errors.ts";
import { listFolder } from "../../host/files/glob.ts";
import { readAt } from "../../host/files/system.ts";
import { GREY, type Line, parseColours } from "../screen/styled.ts";
import type { Session } from "../session.ts";
import { MAX_PREVIEW_BYTES, typedLines } from "./text.ts";

const IMAGE = /\.(png|jpe?g|gif|bmp|webp|tiff?)$/i;
const MAX_IMAGE_BYTES = 32 * 1024 * 1024;

/** The start of a file, a picture of an image, or the names in a folder. */
export async function fileLines(path: string, columns: number, session: Session): Promise<Line[]> {
  try {
    const { isDirectory, isFile, size } = await Deno.stat(path);
    if (isDirectory) return listFolder(path).map((text) => [{ text }]);
    // Reading a FIFO or a device could block, or take what was meant for another reader.
    if (!isFile) return [[{ text: "a special file", style: GREY }]];
    if (IMAGE.test(path) && size <= MAX_IMAGE_BYTES && session.isOn("preview-images")) {
      const { decodePicture } = await import("../../data/display/picture.ts");
      const { drawPicture } = await import("../../data/display/image.ts");
      const picture = await decodePicture(await Deno.readFile(path));
      return parseColours(drawPicture(picture, columns, session.terminal.size().rows - 4));
    }
    using file = await Deno.open(path);
    return await textLines(readAt(file, new Uint8Array(MAX_PREVIEW_BYTES), 0), path, size, session);
  } catch (error) {
    throw fileError("show", path, error);
  }
}

async function textLines(
  bytes: Uint8Array,
  path: string,
  size: number,
  session: Session,
): Promise<Line[]> {
  // A file's escape sequences are shown, as they could hide some of what it holds.
  const text = decodeInput(bytes).replaceAll("\x1b", "^[");
  if (text.includes("\0")) return [[{ text: `a binary file of ${size} bytes`, style: GREY }]];
  const isWhole = size <= bytes.length;
  const lines = await typedLines(
    { text, type: session.shell.types.forFile(path) },
    isWhole,
    session,
  );
  return isWhole ? lines : [...lines, [{ text: `(the start of ${size} bytes)`, style: GREY }]];
}
