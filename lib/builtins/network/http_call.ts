/** Turns a call of `get`, `post`, `getfile` or `open`, and the `http` settings, into a request. */

import { toText } from "../../data/coerce.ts";
import { concatBytes } from "../../data/text.ts";
import { getKey, isMap } from "../../data/value.ts";
import { type HttpResponse, sendRequest } from "../../host/network/http.ts";
import type { HttpRequest } from "../../host/network/request.ts";
import type { Call } from "../../runtime/call.ts";
import type { Input } from "../../streams/io.ts";
import { chunksOf } from "../../streams/read.ts";

/** A body up to this size is sent with its length, and again after a redirect. */
export const MAX_HELD_BODY = 8 * 1024 * 1024;

/** What differs between the commands. */
export interface Options {
  readonly method?: HttpRequest["method"];
  /** Sent as the body. */
  readonly body?: Input;
  readonly contentType?: string;
}

/** Reads an address, which may lack its `http://`. */
export function urlOf(call: Call, address: string): URL {
  const scheme = call.frame.setting("http", "default-https") ? "https" : "http";
  const url = URL.parse(/^[a-z][\w+.-]*:\/\//i.test(address) ? address : `${scheme}://${address}`);
  if (url !== null && /^https?:$/.test(url.protocol)) return url;
  throw call.error("that is not an HTTP or HTTPS address", { param: call.params.indexOf(address) });
}

/** Sends the request. Cancel the response's body when done with it. */
export async function request(call: Call, url: URL, options: Options): Promise<HttpResponse> {
  const { method = "GET", body, contentType } = options;
  const { frame, signal } = call;
  return sendRequest({
    method,
    url,
    body: body && await bodyOf(body),
    contentType: contentType ?? (body && mimeTypeOf(call, await body.type())),
    userAgent: toText(frame.setting("http", "user-agent")),
    headersFor: (url) => headersFor(call, url),
    followRedirects: frame.setting("http", "redirect") === true,
    insecure: frame.setting("http", "insecure") === true,
    timeoutSeconds: Number(frame.setting("http", "timeout")),
    signal,
  });
}

async function bodyOf(input: Input): Promise<HttpRequest["body"]> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(input)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size <= MAX_HELD_BODY) continue;
    input.unread(concatBytes(chunks));
    return chunksOf(input);
  }
  return concatBytes(chunks);
}

function mimeTypeOf({ frame }: Call, type: string): string {
  const defaults = frame.setting("shell", "default-mimes");
  return toText((isMap(defaults) ? getKey(defaults, type) : null) ?? "application/octet-stream");
}

function headersFor(call: Call, url: URL): [string, string][] {
  // A separator in a cookie's name or value must not start another cookie.
  const escape = (text: string): string => text.replace(/[;\p{Cc}]/gu, encodeURIComponent);
  const cookies = entriesFor(call, "cookies", url)
    .map(([name, value]) => `${escape(name).replaceAll("=", "%3D")}=${escape(value)}`);
  const headers = entriesFor(call, "headers", url);
  return cookies.length === 0 ? headers : [["cookie", cookies.join("; ")], ...headers];
}

function entriesFor({ frame }: Call, key: string, url: URL): [string, string][] {
  const byHost = frame.setting("http", key);
  const entries = isMap(byHost) ? getKey(byHost, url.host) ?? getKey(byHost, url.hostname) : null;
  if (!isMap(entries)) return [];
  return Object.entries(entries).map(([name, value]) => [name, toText(value)]);
}
