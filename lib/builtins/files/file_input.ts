import { readFileChunks } from "../../host/files/input.ts";
import type { Call } from "../../runtime/call.ts";
import { generatedInput } from "../../streams/generated.ts";
import type { Input } from "../../streams/io.ts";

/** The bytes of a file that the user named, typed by its extension. Cancel it when done. */
export function fileInput({ shell, signal }: Call, name: string): Input {
  const chunks = readFileChunks(shell.files, shell.resolve(name), name, signal);
  return generatedInput(chunks, { type: shell.types.forFile(name), origin: name });
}
