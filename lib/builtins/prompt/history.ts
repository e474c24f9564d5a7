import { HistoryReader } from "../../host/user/history_file.ts";
import { profilePaths } from "../../host/user/profile_paths.ts";
import { builtin } from "../../runtime/builtin.ts";
import { writeValue } from "../../runtime/typed_io.ts";

export const history = builtin({
  name: "history",
  summary: "List the commands that have been entered at the prompt",
  usage: "history -> <stdout>",
  description: "Each has an Index, a DateTime and its text as Block. The oldest comes first.",
  output: "json",
  safe: true,
  examples: [{
    code: "export MUREX_HISTORY=saved\nhistory -> [[/0/Block]]",
    files: { saved: '{"version":1,"datetime":"2026-01-02T03:04:05Z","block":"make test"}\n' },
    stdout: "make test",
  }],
  async run(call) {
    call.atMost(0);
    const path = profilePaths(call.shell.env, call.shell.cwd).history;
    const batches = path ? await Array.fromAsync(new HistoryReader(path).readNew()) : [];
    const entries = batches.flat().reverse()
      .map(({ datetime, block }, index) => ({ Index: index, DateTime: datetime, Block: block }));
    await writeValue(call.frame, entries, "json");
  },
});
