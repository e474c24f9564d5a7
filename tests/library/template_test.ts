import { $, PipelineError, Shell } from "../../mod.ts";
import { assertEquals, assertRejects, assertStringIncludes, assertThrows, fc } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { fuzzTest } from "../harness/fuzz.ts";

const SYNTAX = [
  ...`'"\\(){}[]<>|&;#$@~%*?=:, \t\r\n`,
  ...[
    "${",
    "@{",
    "%(",
    "%[",
    "->",
    "|>",
    "=>",
    "/#",
    "#/",
    "{RED}",
    "{LF}",
    "$HOME",
    "<err>",
    "--",
  ],
  ...["${ out x }", "{ exit 9 }", "\uFDD00\uFDD1", "\uFEFF", "007", "true", "null", "1e3"],
];
const anyCharacter = fc.string({ unit: "binary", maxLength: 3 });
const anyText = fc.array(fc.oneof(fc.constantFrom(...SYNTAX), anyCharacter), { maxLength: 6 })
  .map((pieces) => pieces.join(""));

fuzzTest(
  "any string comes out of `out` unchanged, wherever it stands",
  150,
  anyText,
  async (text) => {
    const templates = [
      $`out ${text}`,
      $`out "${text}"`,
      $`out '${text}'`,
      $`out %(${text})`,
      $`out (${text})`,
      $`if { true } { out ${text} }`,
      $`function f { try { out "${text}" } }; f`,
      $`a [1..1] -> foreach i { out ${text} } # ${text}`,
      $`x = ${text}; $x; out`,
      $`x = %{ key: ${text} }; $x.key; out`,
    ];
    for (const [index, template] of templates.entries()) {
      assertEquals(await template.text(), text, `template ${index}`);
    }
  },
);

const anyArgument = anyText.filter((text) => !text.includes("\0"));

fuzzTest("any string reaches a program unchanged", 60, fc.array(anyArgument), async (texts) => {
  for (const portable of [false, true]) {
    await using shell = new Shell({ portable });
    const { stdout } = await shell.$`sh -c 'printf "%s\0" "$@"' - a${texts[0] ?? ""}b ${texts}`;
    assertEquals(stdout.split("\0"), [`a${texts[0] ?? ""}b`, ...texts, ""]);
  }
});

Deno.test("a value is never run, even by a command that wants code", async () => {
  await using folder = await scratchFolder();
  await using shell = new Shell({ cwd: folder.path });
  const [code, block] = ["> made", "{ > made }"];
  const attempts = [
    shell.$`if { true } ${block}`,
    shell.$`if ${block} { }`,
    shell.$`if { true } ${[block]}`,
    shell.$`try ${block}`,
    shell.$`a [1..2] -> foreach i ${block}`,
    shell.$`function f ${block}; f`,
    shell.$`source ${block}`,
    shell.$`source { out ${"; " + code} }`,
    shell.$`switch { case ${block} { } }`,
    shell.$`switch ${"{ case { true } { > made } }"}`,
    shell.$`for { i = 0; i < ${"${ > made }"}; i++ } { }`,
    shell.$`expr ${"${ > made }"}`,
    shell.$`expr 1 + ${"${ > made }"}`,
    shell.$`time ${code}`,
    shell.$`alias x=out ${"; " + code}; x`,
    shell.$`function run { if { true } $1 }; run { out ${"; " + code} }`,
    shell.$`b = { out ${"; " + code} }; try $b`,
    shell.$`set b={ out ${"; " + code} }; bg { null }; try $b`,
    shell.$`b = ${block}; try $b`,
    shell.$`function run { try $1 }; run ${block}`,
    shell.$`config define a b ${{
      Description: "",
      DataType: "str",
      Default: "",
      Dynamic: { Read: block },
    }}; config get a b`,
    shell.$`%[1] -> [{ ${code} }]`,
    shell.$`out ${"<file:made>"} x`,
    shell.$`test unit function f { "PreBlock": "out ${
      "; " + code
    }" }; function f { }; test run '*'`,
  ];
  for (const [index, attempt] of attempts.entries()) {
    await attempt.catch(() => {});
    assertEquals(await folder.read(), new Map(), `attempt ${index}`);
  }
});

fuzzTest("a value in a query is a literal, never SQL", 40, anyArgument, async (text) => {
  const name = `x' or 1 --${text}`;
  const rows = [{ name, n: 1 }, { name: "other", n: 2 }];
  const queries = [
    $`${rows} -> select n where name = ${name}`,
    $`${rows} -> select n where name = '${name}' and n < ${2}`,
    $`${rows} -> select "n where name = '${name}' -- ${name}"`,
    $`${rows} -> select n where name in (${[name, "none"]})`,
    $`${rows} -> select 'n where name in (${[name, "none"]})'`,
  ];
  for (const query of queries) assertEquals(await query.json(), [{ n: 1 }]);
});

Deno.test("a value can name a query's file, and a key of a variable", async () => {
  await using folder = await scratchFolder({ "it's a.csv": "n\n1\n" });
  assertEquals(await $`select n from ${folder.at("it's a.csv")}`.lines(), ["n", "1"]);
  assertEquals(await $`o = ${{ "a.b c": 1 }}; $o.${"a.b c"}`.text(), "1");
});

Deno.test("values keep their types", async () => {
  const value = JSON.parse('{"__proto__": [1, null], "s": "007"}');
  assertEquals(await $`${value} -> [[/s]]`.text(), "007");
  assertEquals(await $`x = ${value}; get-type \$x`.text(), "json");
  assertEquals(JSON.stringify(await $`${value}`.json()), JSON.stringify(value));
  assertEquals(await $`${2} * ${21}`.json(), 42);
  assertEquals(await $`${{ id: 2n ** 64n, none: undefined }}`.json(), { id: 2n ** 64n });
  assertEquals(
    await $`out ${new Date(0)} ${new URL("file:///a%20b")} ${[]} ${[1, new URL("file:///c")]}`
      .text(),
    "1970-01-01T00:00:00.000Z /a b 1 /c",
  );
});

Deno.test("what is not data is refused before anything runs", () => {
  for (const value of [undefined, NaN, () => {}, Promise.resolve(), new Map(), [undefined], $`a`]) {
    assertThrows(() => $`rm ${value}`, TypeError, "is not data");
  }
  const cycle: unknown[] = [];
  cycle.push(cycle);
  assertThrows(() => $`rm ${cycle}`, TypeError, "holds itself");
  assertThrows(() => $("out 1" as never), TypeError, "template tag");
});

Deno.test("a program cannot be given a NUL, and is not given less", async () => {
  await assertRejects(() => $`/bin/echo ${"a\0b"}`, PipelineError, "NUL");
});

Deno.test("backslashes belong to the script", async () => {
  assertEquals(await $`out "a\tb" '\d' '\`' \${ out c } \$d`.text(), "a\tb \\d ` c $d");
});

Deno.test("a value stays data in a block that is kept for a later run, or piped", async () => {
  await using shell = new Shell();
  const text = "a; out b";
  await shell.$`kept = { out ${text} }; alias again=try { out 1 ${text} }`;
  await shell.$`out between`;
  assertEquals(await shell.$`try $kept; again`.lines(), [text, `1 ${text}`]);
  assertEquals(await shell.$`out { out 2 ${text} } -> source`.text(), `2 ${text}`);
});

Deno.test("a block's text that was kept inside a map is refused, not parsed afresh", async () => {
  await using shell = new Shell();
  await shell.$`block = { out ${"a; out ran"} }; map = %{k: $block}; !set block`;
  const { status, stdout, stderr } = await shell.run("try $map.k");
  assertEquals([status, stdout], [1, ""]);
  assertStringIncludes(stderr, "a template that has ended");
});

Deno.test("a value that went through a variable is no expression and no loop header", async () => {
  assertEquals(await $`x = ${"${out ran}"}; expr $x`.text(), "${out ran}");
  const error = await assertRejects(
    () => $`x = ${"out ran; false; out"}; for $x {}`,
    PipelineError,
  );
  assertEquals(error.stdout, "");
});
