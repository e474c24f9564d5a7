import { drawPicture } from "../../lib/data/display/image.ts";
import { decodePicture } from "../../lib/data/display/picture.ts";
import { loadPng, loadTiff } from "../../lib/deps.ts";
import { ShellError } from "../../lib/diagnostics/error.ts";
import { assert, assertEquals, assertFalse, assertRejects } from "../deps.ts";
import { launchShell, terminalTest } from "../pty/shell.ts";

/** One red pixel. */
const GIF = "R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=";
const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];

terminalTest("a slow waiting write shows its progress, and then clears it", async () => {
  const slow = "sh -c 'head -c 3000000 /dev/zero; until [ -e go ]; do sleep 0.05; done'";
  await using shell = launchShell({ args: ["-c", `${slow} |> -w big; out finished`] });
  await shell.waitFor(/big: 3\.0 MB at [\d.]+ [kM]B\/s/);
  await Deno.writeTextFile(`${shell.home}/go`, "");
  await shell.waitFor("finished");
  assertFalse(shell.text().includes("MB"));
});

terminalTest("open draws an image, and gives a type to its agent", async () => {
  const code = `out ${GIF} -> !base64 |> a.gif; open a.gif
    openagent set md { out "agent got:"; open $1 }; open a.md; open a.md -> gz |> b.md.gz
    open b.md.gz; out finished`;
  await using shell = launchShell({ args: ["-c", code], files: { "a.md": "text\n" } });
  await shell.waitFor("finished");
  assertEquals(shell.lines().slice(0, 5), ["▀", "agent got:", "text", "agent got:", "text"]);
  assert(shell.raw.includes("38;2;255;0;0m▀"));
});

Deno.test("a picture is shrunk to fit, two pixels to a cell", async () => {
  const { encodeImage } = Reflect.get(await loadTiff(), "default");
  const rows = [RED, RED, BLUE, BLUE].flatMap((colour) => [...colour, ...colour]);
  const picture = await decodePicture(new Uint8Array(encodeImage(Uint8Array.from(rows), 2, 4)));
  assertEquals(drawPicture(picture, 1, 10), "\x1b[48;2;0;0;255;38;2;255;0;0m▀\x1b[0m\n");
  await assertRejects(() => decodePicture(Uint8Array.of(1, 2, 3)), ShellError, "not a whole PNG");
});

Deno.test("grey and deep pictures keep their colour, at any size", async () => {
  const { encode } = await loadPng();
  const cases = [
    { width: 1, pixel: Uint8Array.of(9, 200), rgba: [9, 9, 9, 200] },
    { width: 3000, pixel: Uint8Array.of(1, 2, 3), rgba: [1, 2, 3, 255] },
    { width: 1, pixel: Uint16Array.of(0x100, 0x200, 0x300), rgba: [1, 2, 3, 255] },
  ];
  if ("OffscreenCanvas" in globalThis) {
    cases.push({ width: 1, pixel: Uint16Array.of(0x8001), rgba: [128, 128, 128, 255] });
  }
  for (const { width, pixel, rgba } of cases) {
    const data = pixel.constructor.from({ length: width * pixel.length }, (_, at) => {
      return pixel[at % pixel.length];
    });
    const depth = pixel.BYTES_PER_ELEMENT * 8;
    const png = encode({ width, height: 1, data, depth, channels: pixel.length });
    assertEquals([...(await decodePicture(new Uint8Array(png))).pixels.subarray(-4)], rgba);
  }
});
