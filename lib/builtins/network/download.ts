import { GENERIC } from "../../data/codec.ts";
import { withoutLogin } from "../../host/network/request.ts";
import type { Call } from "../../runtime/call.ts";
import type { Input } from "../../streams/io.ts";
import { request, urlOf } from "./http_call.ts";

/** The body of a response, with its data type and, if the server gave it, its length. */
export interface Download extends Input {
  readonly size?: number;
}

/** Fetches an address, and fails unless the server has it. Cancel the result when done. */
export async function download(call: Call, address: string, body?: Input): Promise<Download> {
  const url = urlOf(call, address);
  const origin = withoutLogin(url).href;
  try {
    const response = await request(call, url, { body });
    const { status, statusText, headers } = response;
    if (status >= 300) {
      response.body.cancel();
      throw call.error(`${origin} answered ${status} ${statusText}`.trim(), {
        hint: "`get` prints the response whatever its status",
      });
    }
    const type = typeOf(call, url, headers.get("content-type") ?? "");
    const size = Number(headers.get("content-length")) || undefined;
    return { ...response.body, origin, size, type: () => type };
  } catch (error) {
    // The origin tells a later `|>` that this is a download that failed, not an empty one.
    call.stdout.setType(GENERIC, origin);
    throw error;
  }
}

/** Many servers call every file plain text or bytes, and then its extension says more. */
function typeOf({ shell: { types } }: Call, url: URL, contentType: string): string {
  const stated = types.forMimeType(contentType);
  const isVague = stated === GENERIC || /^text\/plain\b/i.test(contentType);
  const guessed = types.forFile(url.pathname);
  return isVague && guessed !== GENERIC ? guessed : stated;
}
