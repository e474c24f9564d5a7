import { unifiedDiff } from "../../data/display/diff.ts";
import { decodeInput, detectEncoding } from "../../data/encoding.ts";
import { concatBytes, decodeText } from "../../data/text.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { visible } from "../../diagnostics/visible.ts";
import { untouchedNote } from "../../host/rewrite/rewrite.ts";
import type { Input } from "../../streams/io.ts";
import { chunksOf } from "../../streams/read.ts";
import type { Destination } from "./destination.ts";
import { fileInput } from "./file_input.ts";
import { inStoredForm, unpackedIfGzip } from "./stored_form.ts";

/** The most bytes, and lines, on either side of a diff. */
const MAX_DIFF_BYTES = 64 * 1024 * 1024;
const MAX_DIFF_LINES = 1_000_000;
const COLOURS: Readonly<Record<string, string>> = { "-": "31", "+": "32", "@": "36" };

/** Prints what a write would change, and writes nothing. */
export async function showChange(
  destination: Destination,
  append: boolean,
  info?: Deno.FileInfo,
): Promise<void> {
  const { call, name } = destination;
  const given = await textOf(await inStoredForm(destination, append ? undefined : info), name);
  await destination.checkUpstream(untouchedNote(name, info));
  const before = info?.isFile ? await textOf(fileInput(call, name), name) : "";
  const after = append ? before + given : given;
  call.stdout.setType("str");
  if (before.includes("\0") || after.includes("\0")) {
    return call.stdout.write(before === after ? "" : `Binary file ${name} would change\n`);
  }
  const names = { old: info === undefined ? "/dev/null" : name, new: name };
  const colour = call.frame.usesColour(call.stdout);
  for await (const hunk of unifiedDiff(names, before, after)) {
    await call.stdout.write(call.stdout.isTerminal ? forTerminal(hunk, colour) : hunk);
    await call.pace();
  }
}

async function textOf(stored: Input, name: string): Promise<string> {
  const input = await unpackedIfGzip(stored, name);
  const chunks: Uint8Array[] = [];
  let [size, lines] = [0, 0];
  try {
    for await (const chunk of chunksOf(input)) {
      chunks.push(chunk);
      size += chunk.length;
      for (let at = 0; (at = chunk.indexOf(10, at) + 1) > 0;) lines++;
      if (size <= MAX_DIFF_BYTES && lines <= MAX_DIFF_LINES) continue;
      throw new ShellError(`\`${name}\` is too large to show a diff of`, {
        hint: "the limit is 64 MiB or a million lines: write to another file, and use `diff`",
        note: "nothing was written",
      });
    }
  } finally {
    input.cancel();
  }
  const bytes = concatBytes(chunks);
  return detectEncoding(bytes, true).name === "utf-8" ? decodeText(bytes) : decodeInput(bytes);
}

function forTerminal(hunk: string, colour: boolean): string {
  return hunk.replace(/[^\n]+/g, (line) => {
    const shown = line.split("\t").map((piece) => visible(piece)).join("\t");
    return colour && line[0] in COLOURS ? `\x1b[${COLOURS[line[0]]}m${shown}\x1b[0m` : shown;
  });
}
