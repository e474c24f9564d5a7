import { type Builtin, builtin } from "../../runtime/builtin.ts";
import { printResponse, RESPONSE_HELP } from "./response_document.ts";

export const get: Builtin = builtin({
  name: "get",
  summary: "Send an HTTP GET request, and print the response as JSON",
  usage: ["get URL", "<stdin> -> get URL"],
  description: RESPONSE_HELP,
  input: "any",
  output: "json",
  examples: [{
    code: "get <!null> ftp://host || out 'HTTP only'",
    stdout: "HTTP only\n",
  }],
  run(call): Promise<void> {
    call.atMost(1);
    return printResponse(call, {});
  },
});
