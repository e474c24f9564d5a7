import { fileError, tryTo } from "../../host/errors.ts";
import { createTemporary, placeOf } from "../../host/files/scratch.ts";
import { writeAllSync } from "../../host/files/system.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Input } from "../../streams/io.ts";
import { chunksOf, inputOf } from "../../streams/read.ts";

export const tmp: Builtin = builtin({
  name: "tmp",
  summary: "Save the input in a new temporary file, and print its path",
  usage: "<stdin> -> tmp [EXTENSION]",
  description: "Only you can read the file. It stays until you remove it.",
  input: "any",
  output: "str",
  examples: [{ code: "f = ${ %{n: 5} -> tmp json }; open $f -> [n]; rm $f", stdout: "5" }],
  async run(call): Promise<void> {
    call.atMost(1);
    const extension = call.params[0]?.replace(/^\.?/, ".") ?? "";
    if (/[\\/]/.test(extension)) throw call.error("an extension has no slash", { param: 0 });
    const input = call.isMethod ? call.stdin : inputOf("");
    await call.print(await saveTemporary(call, input, extension));
  },
});

/** Saves an input in a private file and gives its path, or fails and leaves no file. */
export async function saveTemporary(call: Call, input: Input, suffix: string): Promise<string> {
  const { files } = call.shell;
  const { path, file } = createTemporary(placeOf(call.shell), files, suffix);
  try {
    for await (const chunk of chunksOf(input)) {
      try {
        writeAllSync(file, chunk);
      } catch (error) {
        throw fileError("write", path, error);
      }
    }
    call.signal.throwIfAborted();
    return path;
  } catch (error) {
    tryTo(() => files.removeSync(path));
    throw error;
  } finally {
    file.close();
  }
}
