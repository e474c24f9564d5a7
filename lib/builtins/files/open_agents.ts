import { tryTo } from "../../host/errors.ts";
import { splitPath } from "../../host/files/paths.ts";
import type { Call } from "../../runtime/call.ts";
import { callFunction, type ShellFunction } from "../../runtime/function.ts";
import type { Input } from "../../streams/io.ts";
import { showImage } from "./open_image.ts";
import { saveTemporary } from "./tmp.ts";

/** The code that shows each data type when `open` writes to a terminal. */
export class OpenAgents {
  readonly byType = new Map<string, ShellFunction>();
}

/** Shows an input in the way that is set for its type, and gives a status if there is one. */
export async function runAgent(
  call: Call,
  input: Input,
  type: string,
  path?: string,
): Promise<number | undefined> {
  const agent = call.shell.state(OpenAgents).byType.get(type);
  // An agent that opens the file itself means the plain way.
  if (agent === undefined || call.frame.scope.name === agent.name) {
    return type === "image" ? showImage(call, input).then(() => 0) : undefined;
  }
  if (path !== undefined) return callFunction(agent, [path], call.frame);
  const name = splitPath(input.origin ?? "").name.replace(/\.(gz|bz2)$/i, "");
  const copy = await saveTemporary(call, input, /\.\w+$/.exec(name)?.[0] ?? "");
  try {
    return await callFunction(agent, [copy], call.frame);
  } finally {
    tryTo(() => call.shell.files.removeSync(copy));
  }
}
