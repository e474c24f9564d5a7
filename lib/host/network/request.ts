import { encodeText } from "../../data/text.ts";

/** An HTTP request, with the user's settings for it. */
export interface HttpRequest {
  readonly method: "GET" | "POST";
  readonly url: URL;
  /** Bytes can be sent again after a redirect; a stream cannot. */
  readonly body?: Uint8Array | AsyncIterable<Uint8Array>;
  readonly contentType?: string;
  readonly userAgent: string;
  /** The headers that are meant for one host alone. */
  readonly headersFor: (url: URL) => Iterable<readonly [string, string]>;
  readonly followRedirects: boolean;
  readonly insecure: boolean;
  /** How long the server may keep silent; 0 is for ever. */
  readonly timeoutSeconds: number;
  readonly signal: AbortSignal;
}

/** A URL without the user name and password, which are for no message to show. */
export function withoutLogin(url: URL): URL {
  return Object.assign(new URL(url), { username: "", password: "" });
}

/** The headers for one hop of a request. Credentials go only where they were meant to. */
export function headersOf(request: HttpRequest, url: URL, hasBody: boolean): Headers {
  const headers = new Headers({ "user-agent": request.userAgent });
  if (hasBody && request.contentType) headers.set("content-type", request.contentType);
  const first = request.url;
  const isUpgrade = url.protocol === "https:" && url.host === first.host;
  const isHome = url.origin === first.origin || isUpgrade;
  if (isHome && (first.username || first.password)) {
    headers.set("authorization", `Basic ${basicLogin(first)}`);
  }
  // Another port of the same host, or the host without TLS, is not whom the secrets were for.
  const isDowngrade = first.protocol === "https:" && url.protocol === "http:";
  if (isHome || (url.hostname !== first.hostname && !isDowngrade)) {
    for (const [name, value] of request.headersFor(url)) headers.set(name, value);
  }
  return headers;
}

function basicLogin({ username, password }: URL): string {
  const login = `${decodeURIComponent(username)}:${decodeURIComponent(password)}`;
  return btoa(String.fromCharCode(...encodeText(login)));
}
