import { builtin } from "../../runtime/builtin.ts";
import { Programs } from "./programs.ts";

export const updateExeList = builtin({
  name: "whelk-update-exe-list",
  aliases: ["murex-update-exe-list"],
  summary: "Make completion look again for programs and their manual pages",
  usage: "whelk-update-exe-list",
  description: "The list of programs is otherwise kept for ten seconds, and a page until exit.",
  examples: [{ code: "whelk-update-exe-list", stdout: "" }],
  run(call) {
    call.atMost(0);
    call.shell.state(Programs).forget();
  },
});
