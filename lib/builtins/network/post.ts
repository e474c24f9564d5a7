import { type Builtin, builtin } from "../../runtime/builtin.ts";
import { printResponse, RESPONSE_HELP } from "./response_document.ts";

export const post: Builtin = builtin({
  name: "post",
  summary: "Send an HTTP POST request, and print the response as JSON",
  usage: ["post URL", "<stdin> -> post URL [CONTENT-TYPE]"],
  description: `${RESPONSE_HELP} The content type is by default that of the input's data type.`,
  input: "any",
  output: "json",
  examples: [{
    code: "%{n: 1} -> post <!null> ftp://host || out 'HTTP only'",
    stdout: "HTTP only\n",
  }],
  run(call): Promise<void> {
    call.atMost(2);
    return printResponse(call, { method: "POST", contentType: call.params[1] });
  },
});
