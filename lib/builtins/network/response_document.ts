import { fromHeaderValue } from "../../host/network/request.ts";
import type { Call } from "../../runtime/call.ts";
import { readText, writeValue } from "../../runtime/typed_io.ts";
import { type Options, request, urlOf } from "./http_call.ts";

/** What `get` and `post` say of their output. */
export const RESPONSE_HELP: string =
  "It prints JSON with `Status` (`Code` and `Message`), `Headers` and `Body`, and succeeds " +
  "whatever the code is. Piped input is sent as the body. See `config http` for the settings.";

/** Requests the URL in the first parameter, and prints the whole response as JSON. */
export async function printResponse(call: Call, options: Options): Promise<void> {
  call.stdout.setType("json");
  const url = urlOf(call, call.required(0, "a URL"));
  const body = call.isMethod ? call.stdin : undefined;
  const response = await request(call, url, { ...options, body });
  try {
    const document = {
      Status: { Code: response.status, Message: response.statusText },
      Headers: headersOf(response.headers),
      Body: await readText(response.body),
    };
    await writeValue(call.frame, document);
  } finally {
    response.body.cancel();
  }
}

/** The values of each header, under a name such as `Content-Type`. */
function headersOf(headers: Headers): Record<string, string[]> {
  const byName = new Map<string, string[]>();
  for (const [lowerName, value] of headers) {
    const name = lowerName.replace(/(?<=^|-)\w/g, (initial) => initial.toUpperCase());
    byName.set(name, [...byName.get(name) ?? [], fromHeaderValue(value)]);
  }
  return Object.fromEntries(byName);
}
