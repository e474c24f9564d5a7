import { Shell } from "../../mod.ts";
import { MAX_HELD_BODY } from "../../lib/builtins/network/http_call.ts";
import { HAS_FULL_NODE_HTTP } from "../../lib/host/network/transport.ts";
import { assert, assertEquals, assertFalse, assertStringIncludes } from "../deps.ts";
import { type Files, scratchFolder } from "../harness/folder.ts";
import { hasPrograms, runProcess, whelkCommand } from "../harness/process.ts";

const LOOPBACK = { hostname: "127.0.0.1", port: 0, onListen() {} };

async function answer(request: Request): Promise<Response> {
  const { pathname, searchParams: query } = new URL(request.url);
  const body = await request.text();
  const status = Number(query.get("status") ?? 200);
  if (pathname.startsWith("/hops/")) {
    const left = Number(pathname.slice("/hops/".length));
    return left === 0
      ? new Response("end")
      : Response.redirect(new URL(`${left - 1}`, request.url));
  }
  if (pathname.endsWith(".gz")) {
    const packed = new Response('{"n":1}').body!.pipeThrough(new CompressionStream("gzip"));
    return new Response(packed, { headers: { "content-encoding": "gzip" } });
  }
  if (query.has("to")) {
    return new Response(null, { status, headers: { location: query.get("to")! } });
  }
  if (pathname === "/echo") {
    const headers = Object.fromEntries(request.headers);
    return Response.json({ method: request.method, size: body.length, ...headers });
  }
  const headers = new Headers({ "content-type": query.get("type") ?? "text/plain" });
  headers.set("content-disposition", 'attachment; filename="../escaped"');
  for (const cookie of ["a=1", "b=2"]) headers.append("set-cookie", cookie);
  return new Response('{"n":1}', { status, headers });
}

/** A server that reads a request up to `end`, sends `reply` and then hangs up or keeps silent. */
function rawServer(reply: string, then: "close" | "stall", end = "\r\n\r\n") {
  const listener = Deno.listen(LOOPBACK);
  const received = (async () => {
    using connection = await listener.accept();
    const buffer = new Uint8Array(65536);
    let text = "";
    while (!text.includes(end)) {
      text += new TextDecoder().decode(buffer.subarray(0, (await connection.read(buffer))!));
    }
    await connection.write(new TextEncoder().encode(reply));
    if (then === "stall") await connection.read(buffer).catch(() => {});
    return text;
  })().finally(() => listener.close());
  return { address: `127.0.0.1:${listener.addr.port}`, received };
}

/** Runs code in `work/`, with `$URL` the address of a server of its own. */
async function run(code: string, files: Files = {}) {
  await using server = Deno.serve(LOOPBACK, answer);
  await using folder = await scratchFolder(files);
  await Deno.mkdir(folder.at("work"), { recursive: true });
  const env = {
    URL: `http://127.0.0.1:${server.addr.port}`,
    HOST: `127.0.0.1:${server.addr.port}`,
  };
  await using shell = new Shell({ cwd: folder.at("work"), env });
  return { ...await shell.run(code), files: Object.fromEntries(await folder.read()) };
}

const echoed = async (code: string) => JSON.parse(JSON.parse((await run(code)).stdout).Body);

Deno.test("get prints the response whatever its status", async () => {
  const { status, stdout } = await run('get "$(HOST)/x?status=404"');
  const { Status, Headers, Body } = JSON.parse(stdout);
  assertEquals([status, Status, Body], [0, { Code: 404, Message: "Not Found" }, '{"n":1}']);
  assertEquals([Headers["Set-Cookie"], Headers["Content-Type"]], [["a=1", "b=2"], ["text/plain"]]);
});

Deno.test("piped input is the body, with the content type of its data type", async () => {
  const json = await echoed("%{a: 1} -> post $URL/echo");
  assertEquals([json.method, json["content-type"], json["content-length"]], [
    "POST",
    "application/json",
    "7",
  ]);
  assertEquals(
    (await echoed("out a -> post $URL/echo text/x-mine"))["content-type"],
    "text/x-mine",
  );
});

Deno.test("a GET can have a body", { ignore: !HAS_FULL_NODE_HTTP }, async () => {
  const server = rawServer("HTTP/1.1 200 OK\r\ncontent-length: 2\r\n\r\nok", "close", "[1]");
  assertEquals((await run(`%[1] -> get ${server.address} -> [Body]`)).stdout, "ok");
  assert((await server.received).startsWith("GET / "));
});

Deno.test("a long body streams, and is not sent again after a redirect", async () => {
  const files = { "work/big": "x".repeat(MAX_HELD_BODY + 300_000) };
  const { stdout, stderr } = await run(
    'open big -> post $URL/echo -> [Body]; open big -> post "$URL/?status=307&to=/echo"',
    files,
  );
  assertEquals([JSON.parse(stdout).size, JSON.parse(stdout)["transfer-encoding"]], [
    files["work/big"].length,
    "chunked",
  ]);
  assertStringIncludes(stderr, "too big to resend");
});

Deno.test("the longest body that is held is sent again after a redirect", async () => {
  const code = 'open big -> post "$URL/?status=307&to=/echo" -> [Body]';
  const { stdout } = await run(code, { "work/big": "x".repeat(MAX_HELD_BODY) });
  assertEquals(JSON.parse(stdout).size, MAX_HELD_BODY);
});

Deno.test("headers are UTF-8 both ways, and a password may hold a percent sign", async () => {
  const target = rawServer("HTTP/1.1 200 OK\r\nx-name: é✓\r\ncontent-length: 0\r\n\r\n", "close");
  const first = rawServer(`HTTP/1.1 302 Found\r\nlocation: //${target.address}/é\r\n\r\n`, "close");
  const { stdout } = await run(`config set http headers %{"127.0.0.1": {A: "ü✓"}}
    get 'me:é100%@${first.address}' -> [[/Headers/X-Name/0]]`);
  assertEquals(stdout, "é✓");
  assertStringIncludes(await first.received, "a: ü✓\r\n");
  assertStringIncludes(await first.received, new TextEncoder().encode("me:é100%").toBase64());
  assertStringIncludes(await target.received, "GET /%C3%A9 ");
});

// Older versions of Deno unpack whatever they are told.
Deno.test("a .gz file is not unpacked on its way", { ignore: !HAS_FULL_NODE_HTTP }, async () => {
  const code = "open $URL/a.json.gz -> [n]; getfile $URL/b.json.gz; open b.json.gz -> [n]";
  assertEquals((await run(code)).stdout, "11");
});

Deno.test("the data type comes from the server or, if it is vague, the extension", async () => {
  const paths = ["a?type=application/json", "a.yaml", "a.yaml?type=text/csv", "a"];
  const code = paths.map((path) => `open "$URL/${path}" -> set v; out \${get-type \\$v}`).join(
    "\n",
  );
  assertEquals((await run(code)).stdout, "json\nyaml\ncsv\nstr\n");
  assertEquals((await run("getfile $URL/a.json -> [n]")).stdout, "1");
});

const SECRETS = `config set http headers %{"127.0.0.1": {X-Key: secret}}
config set http cookies %{"127.0.0.1": {id: "a;b=c"}}
config set http user-agent mine\n`;

Deno.test("credentials follow a redirect on their own host, and no further", async () => {
  const request = (to: string) => echoed(`${SECRETS} get "me:p%40ss@$(HOST)/?status=302&to=${to}"`);
  const home = await request("/echo");
  assertEquals([home["x-key"], home.cookie, home.authorization], [
    "secret",
    "id=a%3Bb=c",
    `Basic ${btoa("me:p@ss")}`,
  ]);
  await using other = Deno.serve(LOOPBACK, answer);
  for (const host of ["127.0.0.1", "localhost"]) {
    const away = await request(`http://${host}:${other.addr.port}/echo`);
    assertEquals([away["x-key"], away.cookie, away.authorization, away["user-agent"]], [
      undefined,
      undefined,
      undefined,
      "mine",
    ]);
  }
});

Deno.test("redirects keep or drop the body as their status says, and have an end", async () => {
  const after = (status: number) => echoed(`out a -> post "$URL/?status=${status}&to=/echo"`);
  assertEquals([(await after(307)).size, (await after(303)).method], [2, "GET"]);
  assertEquals((await run("open $URL/hops/10")).stdout, "end");
  assertStringIncludes((await run("open $URL/hops/11")).stderr, "more than 10 times");
  assertStringIncludes(
    (await run('open "$URL/?status=302&to=data:,x"')).stderr,
    "not an HTTP address",
  );
  const code = "config set http redirect false; get $URL/hops/1 -> [[/Status/Code]]";
  assertEquals((await run(code)).stdout, "302");
});

Deno.test("a header cannot be made to hold another, and a password is never shown", async () => {
  const { status, stderr } = await run(
    'config set http headers %{"127.0.0.1": {A: "x\\r\\nB: y"}}; u = "me:hunter2@$(HOST)"\nget $u',
  );
  assertEquals(status, 1);
  assertStringIncludes(stderr, "cannot fetch http://127.0.0.1");
  assertFalse(stderr.includes("hunter2"));
});

Deno.test("getfile saves in the working folder, whatever the server calls the file", async () => {
  const { files } = await run(
    'getfile $URL/a%20b.json; getfile "$URL/..%2Fup?status=302&to=/other"',
  );
  assertEquals(files, { "work/a b.json": '{"n":1}', "work/.._up": '{"n":1}' });
});

Deno.test("a download that fails leaves the file that was there", async () => {
  const files = { "work/f": "old" };
  const half = `HTTP/1.1 200 OK\r\ncontent-length: 900000\r\n\r\n${"x".repeat(30_000)}`;
  for (const form of ["getfile URL", "getfile URL |> f", "open URL |> f", "open URL |> new"]) {
    const server = rawServer(half, "close");
    const broken = await run(form.replace("URL", `http://${server.address}/f`), files);
    await server.received;
    const missing = await run(form.replace("URL", '"$URL/f?status=404"'), files);
    assertEquals(
      [broken.status, broken.files, missing.status, missing.files],
      [1, files, 1, files],
      form,
    );
    assertStringIncludes(missing.stderr, "answered 404");
  }
});

Deno.test("a silent server times out, before its headers or in its body", async () => {
  await Promise.all(["", "HTTP/1.1 200 OK\r\ncontent-length: 9\r\n\r\nx"].map(async (reply) => {
    const server = rawServer(reply, "stall");
    const { stderr } = await run(`config set http timeout 1; get ${server.address}`);
    assertStringIncludes(stderr, "timed out");
    await server.received;
  }));
});

Deno.test(
  "an unknown certificate needs `insecure`",
  { ignore: !hasPrograms("openssl") || !HAS_FULL_NODE_HTTP },
  async () => {
    const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=x";
    await using folder = await scratchFolder();
    await runProcess(["openssl", ...request.split(" "), "-keyout", "key", "-out", "cert"], {
      cwd: folder.path,
    });
    const { key, cert } = Object.fromEntries(await folder.read());
    await using server = Deno.serve({ ...LOOPBACK, key, cert }, answer);
    const fetch = `getfile 127.0.0.1:${server.addr.port}/a.json -> [n]`;
    const { stdout, stderr } = await run(
      `config set http default-https true; ${fetch}; config set http insecure true; ${fetch}`,
    );
    assertStringIncludes(stderr, "certificate");
    assertEquals(stdout, "1");
  },
);

Deno.test("every way to the network names the permission that it lacks", async () => {
  const scripts = ["tcp-dial", "tcp-listen", "udp-dial", "udp-listen"]
    .map((flag) => `pipe p --${flag} localhost:8000`);
  if (HAS_FULL_NODE_HTTP) scripts.push("out body -> get localhost:8000");
  const { stderr } = await runProcess([...whelkCommand([]), "-c", scripts.join("\n")]);
  assertEquals(stderr.match(/^error: cannot .*--allow-net/gm)?.length, scripts.length, stderr);
});

Deno.test("a pipe can be a TCP connection", async () => {
  const server = rawServer("pong\n", "close", "ping\n");
  const { stdout } = await run(`pipe p --tcp-dial ${server.address}; out <p> ping; <p>; !pipe p`);
  assertEquals([stdout, await server.received], ["pong\n", "ping\n"]);
});

Deno.test("one pipe can listen for another, over TCP and over UDP", async () => {
  for (const protocol of ["tcp", "udp"]) {
    const listener = Deno.listen(LOOPBACK);
    const address = `127.0.0.1:${listener.addr.port}`;
    listener.close();
    const { stdout, stderr } = await run(`pipe a --${protocol}-listen ${address}
      pipe b --${protocol}-dial ${address}
      bg { <a> -> foreach line { out <a> $line pong } }
      out <b> ping; <b> -> foreach line { out $line; !pipe b }`);
    assertEquals([stdout, stderr], ["ping pong\n", ""], protocol);
  }
});
