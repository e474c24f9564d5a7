import { decodeText, encodeText } from "../../data/text.ts";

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
  const headers = new Headers({ "user-agent": toHeaderValue(request.userAgent) });
  // Many servers call a packed file's own gzip its encoding, and `fetch` would then undo it.
  if (/\.t?gz$/i.test(request.url.pathname)) headers.set("accept-encoding", "identity");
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
    for (const [name, value] of request.headersFor(url)) headers.set(name, toHeaderValue(value));
  }
  return headers;
}

/** A percent sign that starts no escape is just part of the password. */
function basicLogin({ username, password }: URL): string {
  const toByte = (_: string, digits: string): string => String.fromCharCode(parseInt(digits, 16));
  return btoa(`${username}:${password}`.replace(/%([\da-f]{2})/gi, toByte));
}

/** `Headers` takes a character for each byte. */
function toHeaderValue(text: string): string {
  return Array.from(encodeText(text), (byte) => String.fromCharCode(byte)).join("");
}

/** The text of a header that was received: UTF-8 if it can be, and else Latin-1. */
export function fromHeaderValue(value: string): string {
  const text = decodeText(Uint8Array.from(value, (byte) => byte.charCodeAt(0)));
  return text.isWellFormed() ? text : value;
}
