/** One HTTP exchange, with no redirect followed. */

import { loadNodeHttp, loadNodeHttps } from "../../deps.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { requireNet } from "../permissions.ts";

/** In Deno 2.6, `node:http` drops the body of a GET, and checks certificates whatever it is told. */
export const HAS_FULL_NODE_HTTP: boolean = !/^2\.[0-8]\./.test(Deno.version.deno);

/** What to send. */
export interface Exchange {
  readonly method: string;
  readonly url: URL;
  readonly headers: Headers;
  readonly body?: Uint8Array | AsyncIterable<Uint8Array>;
  /** Accepts any certificate. */
  readonly insecure: boolean;
  readonly signal: AbortSignal;
}

/** What came back. */
export type Answer = Pick<Response, "status" | "statusText" | "headers"> & {
  readonly body: ReadableStream<Uint8Array> | null;
};

/** Uses `fetch`, but for the two things that it will not do. */
export function exchange(request: Exchange): Promise<Answer> {
  const { method, url, headers, body, insecure, signal } = request;
  if ((insecure && url.protocol === "https:") || (method === "GET" && body !== undefined)) {
    return exchangeByNode(request);
  }
  const sent = body === undefined || body instanceof Uint8Array ? body : ReadableStream.from(body);
  return fetch(url, { method, headers, body: sent as BodyInit, signal, redirect: "manual" });
}

async function exchangeByNode(request: Exchange): Promise<Answer> {
  const { method, url, body, insecure, signal } = request;
  if (!HAS_FULL_NODE_HTTP) {
    throw new ShellError("`http insecure`, and a GET with a body, need Deno 2.9 or later");
  }
  const isSecure = url.protocol === "https:";
  requireNet(`${url.hostname}:${url.port || (isSecure ? 443 : 80)}`);
  const client = await (isSecure ? loadNodeHttps() : loadNodeHttp());
  const headers = Object.fromEntries(request.headers);
  if (body instanceof Uint8Array) headers["content-length"] = String(body.length);
  else if (body !== undefined) headers["transfer-encoding"] = "chunked";
  const options = { method, headers, signal, agent: false, rejectUnauthorized: !insecure };
  return await new Promise((resolve, reject) => {
    const outgoing = client.request(url, options, (incoming) => {
      const received = new Headers();
      for (const [name, values] of Object.entries(incoming.headers)) {
        for (const value of [values ?? []].flat()) received.append(name, value);
      }
      resolve({
        status: incoming.statusCode ?? 0,
        statusText: incoming.statusMessage ?? "",
        headers: received,
        body: ReadableStream.from<Uint8Array>(incoming),
      });
    }).on("error", reject);
    const send = async (): Promise<void> => {
      for await (const chunk of body instanceof Uint8Array ? [body] : body ?? []) {
        await new Promise((written) => outgoing.write(chunk, written));
      }
      outgoing.end();
    };
    send().catch((error) => outgoing.destroy(error));
  });
}
