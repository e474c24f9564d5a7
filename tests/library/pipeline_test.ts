import { $, PipelineError, Shell } from "../../mod.ts";
import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "../deps.ts";

Deno.test("output comes in the form that is asked for", async () => {
  assertEquals(await $`err b; out a`, { status: 0, stdout: "a\n", stderr: "b\n" });
  assertEquals(await $`out "a\n"`.text(), "a\n");
  assertEquals(await $`out "a\r\n\nb"`.lines(), ["a", "", "b"]);
  assertEquals(await $`null`.lines(), []);
  const bytes = Uint8Array.from({ length: 256 }, (_, byte) => 255 - byte);
  assertEquals(await $`cat`.with({ stdin: bytes }).bytes(), bytes);
  assertEquals(await $`out $2`.with({ args: ["a", "b"] }).text(), "b");
});

Deno.test("json() reads any data type", async () => {
  assertEquals(await $`tout yaml "a: [1, x]"`.json(), { a: [1, "x"] });
  assertEquals(await $`tout csv "id\n007\n"`.json(), [{ id: "007" }]);
  assertEquals(await $`/bin/echo '[9007199254740993]'`.json(), [9007199254740993n]);
  await assertRejects(() => $`out nonsense`.json(), SyntaxError, "JSON");
  await assertRejects(() => $`tout yaml "a: ["`.json(), SyntaxError, "YAML");
});

Deno.test("json() gives a picked scalar as it was in the data", async () => {
  for (const a of ["ada", "123", "true", "[1]", "", "x\n", null, false, 1.5, 2n ** 64n]) {
    assertEquals([await $`${{ a }} -> [a]`.json(), await $`${[a]} -> [[/0]]`.json()], [a, a]);
  }
  assertEquals(await $`tout yaml "zip: '01234'" -> [zip]`.json(), "01234");
  assertEquals(await $`%["1" "2"] -> [0]; %["1" "2"] -> [1]`.json(), 12);
});

Deno.test("json() needs no open shell, and none of the script's functions", async () => {
  const shell = new Shell();
  const pipeline = shell.$`function format { out 0 }; tout yaml "a: 1"`;
  await pipeline;
  await shell.close();
  assertEquals(await pipeline.json(), { a: 1 });
});

Deno.test("a stream of input may fill one buffer again and again", async () => {
  const buffer = new Uint8Array(2);
  const stdin = ReadableStream.from(function* () {
    for (const letter of "cab") yield buffer.fill(letter.charCodeAt(0)).fill(10, 1);
  }());
  assertEquals(await $`<stdin> -> msort`.with({ stdin }).lines(), ["a", "b", "c"]);
});

Deno.test("closing a shell ends a stream that nobody reads", async () => {
  const shell = new Shell();
  const chunks = shell.$`while { true } { out ${"x".repeat(1e6)} }`.stream().values();
  await chunks.next();
  await new Promise((resolve) => setTimeout(resolve));
  await shell.close();
  assertEquals((await assertRejects(() => Array.fromAsync(chunks), PipelineError)).status, 143);
});

Deno.test("a template runs once, and only when it is used", async () => {
  await using shell = new Shell();
  const { $ } = shell;
  const counting = $`n += 1; out $n`;
  await $`n = 10`;
  assertEquals([await counting.text(), await counting.json()], ["11", 11]);
  assertThrows(() => counting.stream(), TypeError, "already run");
});

Deno.test("a failure carries its status, output and place", async () => {
  const error = await assertRejects(
    () =>
      $`out one
        sh -c 'echo two >&2; exit 3'`,
    PipelineError,
  );
  assertEquals([error.status, error.stdout, error.stderr], [3, "one\n", "two\n"]);
  assertEquals(error.place, { file: "<template>", line: 2, column: 9 });
  assertEquals(error.message, "`sh -c 'echo two >&2; exit 3'` failed with status 3\ntwo");
});

Deno.test("a syntax error is a failure with a place", async () => {
  const error = await assertRejects(() => $`out a; out 'b`, PipelineError);
  assertEquals([error.status, error.stdout, error.place.column], [1, "", 12]);
});

Deno.test("a failure inside the last pipeline is not lost", async () => {
  const error = await assertRejects(() => $`out a | sh -c 'exit 4' | sort`, PipelineError);
  assertEquals([error.status, error.place.column], [4, 9]);
  assertEquals(await $`false -> if { out yes } else { out no }`.text(), "no");
  assertEquals(await $`yes | head -n 1`.text(), "y");
  assertEquals(await $`false | null; out later`.text(), "later");
  assertEquals(await $`if { false | /bin/echo yes } { out handled }`.text(), "handled");
});

Deno.test("a stream gives what was written before a failure, then fails", async () => {
  const lines: string[] = [];
  const error = await assertRejects(async () => {
    for await (const line of $`out a; out b; err c`) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      lines.push(line);
    }
  }, PipelineError);
  assertEquals(lines, ["a", "b"]);
  assertStringIncludes(error.stderr, "c");
});

Deno.test("output streams while input is still open", async () => {
  const { readable, writable } = new TextEncoderStream();
  const writer = writable.getWriter();
  writer.write("first\n");
  for await (const line of $`cat`.with({ stdin: readable })) {
    assertEquals(line, "first");
    break;
  }
});

Deno.test("an endless pipeline waits for its reader, and ends with it", async () => {
  await using shell = new Shell();
  const stream = shell.$`while { true } { n += 1; out ${"x".repeat(1000)} }`.stream();
  await new Promise((resolve) => setTimeout(resolve, 50));
  await stream.cancel();
  assertEquals(await shell.$`out ($n < 1000)`.text(), "true");
});

Deno.test("a program that does not read stdin leaves it for the next command", async () => {
  const lines = Array.from({ length: 200_000 }, (_, n) => `${n}\n`);
  const text = lines.join("");
  const code = $`sh -c :; sh -c 'read first'; sh -c :; <stdin>`;
  const pieces = ReadableStream.from([text.slice(0, 5), text.slice(5, 7e5), text.slice(7e5)]);
  for (const stdin of [text, pieces.pipeThrough(new TextEncoderStream())]) {
    assert((await code.with({ stdin })).stdout === lines.slice(1).join(""));
  }
});

Deno.test("input that comes only after a program has ended goes to the next command", async () => {
  for (const portable of [false, true]) {
    const { readable: stdin, writable } = new TextEncoderStream();
    const send = () => void ReadableStream.from(["a", "b"]).pipeTo(writable);
    await using shell = new Shell({ portable, builtins: [{ name: "send", run: send }] });
    assertEquals(await shell.$`sh -c :; send; <stdin>`.with({ stdin }).text(), "ab");
  }
});
