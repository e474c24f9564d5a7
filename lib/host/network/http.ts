import { abortable } from "../../data/awaitable.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { Input } from "../../streams/io.ts";
import { pullInput } from "../../streams/read.ts";
import { reasonOf } from "../errors.ts";
import { LONGEST_TIMER_MS } from "../timer.ts";
import { fromHeaderValue, headersOf, type HttpRequest, withoutLogin } from "./request.ts";
import { type Answer, exchange } from "./transport.ts";

/** An answer whose body is still arriving. Cancel `body` when done with it. */
export interface HttpResponse extends Omit<Answer, "body"> {
  readonly body: Input;
}

/** The most redirects that one request follows. */
const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

/** Sends a request and follows its redirects. A failure, then or in the body, is a `ShellError`. */
export async function sendRequest(request: HttpRequest): Promise<HttpResponse> {
  const connection = new Connection(request);
  let { method, url, body } = request;
  for (let hops = 0;; hops++) {
    const answer = await connection.send(method, url, body);
    const location = REDIRECTS.includes(answer.status) ? answer.headers.get("location") : null;
    if (location === null || !request.followRedirects) return connection.receive(answer);
    answer.body?.cancel().catch(() => {});
    if (hops === MAX_REDIRECTS) connection.fail(`it redirects more than ${MAX_REDIRECTS} times`);
    const next = URL.parse(fromHeaderValue(location), url);
    url = next !== null && /^https?:$/.test(next.protocol)
      ? next
      : connection.fail("it redirects to something that is not an HTTP address");
    if (answer.status < 307) [method, body] = ["GET", undefined];
    else if (body !== undefined && !(body instanceof Uint8Array)) {
      connection.fail(`it redirects to ${withoutLogin(url)}, and the body is too big to resend`);
    }
  }
}

/** The waiting that a request does: ended by an interrupt, or by a server that stays silent. */
class Connection {
  readonly #abort = new AbortController();
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly request: HttpRequest) {}

  send(method: string, url: URL, body: HttpRequest["body"]): Promise<Answer> {
    return this.#waitFor(() =>
      exchange({
        method,
        url: withoutLogin(url),
        headers: headersOf(this.request, url, body !== undefined),
        body: body === undefined || body instanceof Uint8Array ? body : this.#upload(body),
        insecure: this.request.insecure,
        signal: this.#abort.signal,
      })
    );
  }

  receive({ status, statusText, headers, body }: Answer): HttpResponse {
    const reader = body?.getReader();
    const next = async (): Promise<Uint8Array | null> =>
      reader === undefined ? null : (await this.#waitFor(() => reader.read())).value ?? null;
    const cancel = (): void => {
      reader?.cancel().catch(() => {});
      this.#abort.abort();
    };
    return { status, statusText, headers, body: pullInput(next, { cancel }) };
  }

  fail(cause: unknown): never {
    this.#abort.abort();
    this.request.signal.throwIfAborted();
    if (cause instanceof ShellError) throw cause;
    throw new ShellError(`cannot fetch ${withoutLogin(this.request.url)}: ${innermost(cause)}`, {
      cause,
    });
  }

  /** The clock stops while it is the earlier stage that is slow, not the server. */
  async *#upload(body: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of body) {
      this.#startClock();
      yield chunk;
      clearTimeout(this.#timer);
    }
    this.#startClock();
  }

  async #waitFor<T>(work: () => Promise<T>): Promise<T> {
    this.#startClock();
    try {
      return await abortable(abortable(work(), this.#abort.signal), this.request.signal);
    } catch (error) {
      return this.fail(error);
    } finally {
      clearTimeout(this.#timer);
    }
  }

  #startClock(): void {
    const { timeoutSeconds, url } = this.request;
    clearTimeout(this.#timer);
    if (timeoutSeconds <= 0 || this.#abort.signal.aborted) return;
    const expire = (): void =>
      this.#abort.abort(
        new ShellError(`${withoutLogin(url)} timed out after ${timeoutSeconds} s of silence`, {
          hint: "to wait longer: `config set http timeout SECONDS`",
        }),
      );
    this.#timer = setTimeout(expire, Math.min(timeoutSeconds * 1000, LONGEST_TIMER_MS));
  }
}

/** Deno wraps a reason in several layers that each say only that the request failed. */
function innermost(error: unknown): string {
  if (error instanceof Error && error.cause instanceof Error) return innermost(error.cause);
  return reasonOf(error).replace(/^error sending request.*?\): (client error \(\w+\): )?/, "");
}
