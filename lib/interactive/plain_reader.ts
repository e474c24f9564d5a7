import { ChunkDecoder } from "../data/text.ts";
import { visible } from "../diagnostics/visible.ts";
import type { Terminal } from "../host/terminal/terminal.ts";
import { isUnfinished } from "../syntax/parse.ts";
import type { Prompt, Reading } from "./editor/contracts.ts";
import { type Line, plainText } from "./screen/styled.ts";

/** Reads a command where the terminal does its own editing. */
export async function readPlainly(terminal: Terminal, prompt: Prompt): Promise<Reading> {
  const show = (...lines: readonly Line[]): void =>
    terminal.write(lines.map((line) => visible(plainText(line))).join("\n"));
  const lines: string[] = [];
  const abandon = (): void => {
    lines.length = 0;
    show([], ...prompt.lines);
  };
  show(...prompt.lines);
  Deno.addSignalListener("SIGINT", abandon);
  try {
    for (let line; (line = await readLine(terminal)) !== null;) {
      lines.push(line);
      const text = lines.join("\n");
      if (!isUnfinished(text)) return { ending: "return", text };
      show(prompt.continuation(lines.length + 1));
    }
    terminal.write("\n");
    // A block that is left open is run all the same, so that its error is shown.
    return { ending: lines.length === 0 ? "eof" : "return", text: lines.join("\n") };
  } finally {
    Deno.removeSignalListener("SIGINT", abandon);
  }
}

async function readLine(terminal: Terminal): Promise<string | null> {
  const decoder = new ChunkDecoder();
  let line = "";
  while (!line.endsWith("\n")) {
    const bytes = await terminal.read(1);
    if (bytes === null) return line + decoder.end() || null;
    line += decoder.push(bytes);
  }
  return line.replace(/\r?\n$/, "");
}
