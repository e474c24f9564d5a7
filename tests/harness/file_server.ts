import { join } from "../deps.ts";

/** Serves a folder on the loopback address. */
export function serveFolder(folder: string): AsyncDisposable & { readonly url: string } {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async ({ url }) => {
    const path = join(folder, decodeURIComponent(new URL(url).pathname));
    const headers = {
      "content-type": `text/${path.endsWith(".ts") ? "typescript" : "javascript"}`,
    };
    return await Deno.readFile(path).then(
      (body) => new Response(body, { headers }),
      () => new Response(null, { status: 404 }),
    );
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
