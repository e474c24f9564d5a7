import { type Builtin, parse, PipelineError, Shell } from "../../mod.ts";
import { assertEquals, assertRejects, assertStrictEquals, assertStringIncludes } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";

function shellWith(run: Builtin["run"], more: Partial<Builtin> = {}): Shell {
  return new Shell({ builtins: [{ name: "mine", run, ...more }] });
}

Deno.test("a TransformStream is a builtin, and keeps the data type", async () => {
  await using shell = shellWith(() =>
    new TransformStream<Uint8Array, string>({
      transform: (chunk, out) => out.enqueue(new TextDecoder().decode(chunk).toUpperCase()),
    })
  );
  assertEquals(await shell.$`%{a: b} -> mine -> [A]`.text(), "B");
  assertEquals(await shell.$`yes | mine | head -n 2`.lines(), ["Y", "Y"]);
  await using other = new Shell();
  assertStringIncludes((await other.run("mine")).stderr, "no command named");
});

Deno.test("a builtin is told about its call, and may give any data", async () => {
  await using shell = shellWith(async ({ params, stdin, type, env, cwd }) => (
    { params, input: await new Response(stdin).text(), type, x: env.X, cwd }
  ), { summary: "Tell all" });
  assertEquals(await shell.$`export X=1; cd /; %[1] -> mine a "b c"`.json(), {
    params: ["a", "b c"],
    input: "[1]",
    type: "json",
    x: "1",
    cwd: "/",
  });
  assertStringIncludes(await shell.$`help mine`.text(), "Tell all");
});

Deno.test("a generator streams, and is closed when its reader leaves", async () => {
  let isClosed = false;
  await using shell = shellWith(async function* () {
    try {
      for (let n = 0;; n++) yield `${n}\n`;
    } finally {
      isClosed = true;
    }
  }, { output: "str" });
  assertEquals(await shell.$`mine -> [..2]`.lines(), ["0", "1"]);
  assertEquals(isClosed, true);
});

Deno.test("what a builtin throws is an error at its place", async () => {
  const cause = new Error("Out of tea");
  await using shell = shellWith(() => Promise.reject(cause));
  const error = await assertRejects(() => shell.$`out a; mine`, PipelineError, "error: Out of tea");
  assertEquals(error.place.column, 8);
  assertStrictEquals(error.cause, cause);
});

Deno.test("a builtin that never ends cannot hold up an abort", async () => {
  await using shell = shellWith(() => new Promise(() => {}));
  assertEquals((await shell.run("mine", { signal: AbortSignal.timeout(10) })).status, 143);
});

Deno.test("a data type works with open, indexes, alter and format", async () => {
  await using folder = await scratchFolder({ "a.words": "x y", "empty.words": "" });
  await using shell = new Shell({
    cwd: folder.path,
    types: [{
      name: "words",
      extensions: ["words"],
      decode: (text) => text.match(/\S+/g) ?? JSON.parse("no words"),
      encode: (value) => (value as string[]).join(" "),
    }],
  });
  assertEquals(await shell.$`open a.words -> [1]`.text(), "y");
  assertEquals(await shell.$`open a.words -> alter /0 z`.text(), "z y");
  assertEquals(await shell.$`%[p q] -> format words`.json(), ["p", "q"]);
  await assertRejects(() => shell.$`open empty.words -> [0]`, PipelineError, "cannot read words");
});

Deno.test("the parser gives a plain tree, and errors from inside blocks", () => {
  const word = { kind: "word", start: 0, end: 2, value: "ls" };
  assertEquals(parse("ls").tree.children[0].children, [{
    ...word,
    kind: "command",
    children: [{ ...word, children: [{ ...word, kind: "text", children: [] }] }],
  }]);
  const { errors } = parse("try {\n  out | \n}", "a.mx");
  assertEquals(errors.map(({ place }) => [place.file, place.line]), [["a.mx", 2]]);
  const places = parse("}\n\n😀 }; }\n}").errors.map(({ place }) =>
    `${place.line}:${place.column}`
  );
  assertEquals(places, ["1:1", "3:3", "3:6", "4:1"]);
});

Deno.test("an abort cancels the stream that a builtin is waiting on", async () => {
  const [controller, cancelled] = [new AbortController(), Promise.withResolvers()];
  const source = { pull: () => controller.abort(), cancel: cancelled.resolve };
  await using shell = shellWith(() => new ReadableStream(source, { highWaterMark: 0 }));
  assertEquals((await shell.run("mine", { signal: controller.signal })).status, 143);
  await cancelled.promise;
});

Deno.test("a builtin that changes its parameters does not change the script", async () => {
  await using shell = shellWith(({ params }) => (params as string[]).shift());
  assertEquals(await shell.$`a [1..4] -> foreach i { mine a b }`.text(), "aaaa");
});

Deno.test("a data type whose `encode` gives no text is named in the error", async () => {
  await using shell = new Shell({
    types: [{ name: "late", decode: JSON.parse, async encode() {} }],
  });
  await assertRejects(() => shell.$`%[1] -> format late`, PipelineError, "cannot write late");
});
