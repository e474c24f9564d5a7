import { csv } from "../../../lib/data/codecs/csv.ts";
import { tsv } from "../../../lib/data/codecs/tsv.ts";
import { distinctNames } from "../../../lib/data/tables/cells.ts";
import { MAX_ROW_CELLS, MAX_ROW_LENGTH } from "../../../lib/data/tables/rows.ts";
import { assertEquals, assertMatch, assertThrows } from "../../deps.ts";
import { contextWith, readInPieces } from "./support.ts";

const read = (text: string, settings = {}) => csv.decode(text, contextWith(settings)) as string[][];
const CLEAN = [["item", "price"], ["tea", "1,5"], ["jam", "2"]];

Deno.test("a file reads the same however it was saved", () => {
  const saved = [
    'item,price\ntea,"1,5"\njam,2',
    'item,price\r\ntea,"1,5"\r\njam,2\r\n',
    'item,price\rtea,"1,5"\rjam,2\r',
    'item,price\r\ntea,"1,5"\njam,2\r',
    '\n\nitem,price\n\ntea,"1,5"\n,\n  \njam,2\n,\n',
    '"item", "price"\n"tea" , "1,5"\njam,  2\n',
    "item;price\ntea;1,5\njam;2\n",
    "item\tprice\ntea\t1,5\njam\t2\n",
    "item|price\ntea|1,5\njam|2\n",
    "sep=:\nitem:price\ntea:1,5\njam:2\n",
    'Prices\nitem,price\ntea,"1,5"\njam,2\n',
    "Prices;\nitem;price\ntea;1,5\njam;2\n",
    "Prices in May;\nitem;price\ntea;1,5\njam;2\n",
    "Prices, May\nShop 4\n\nitem;price\ntea;1,5\njam;2\n",
    '# it\'s, "odd\nitem,price\ntea,"1,5"\n# a note\n# a, "b\njam,2\n',
  ];
  for (const text of saved) assertEquals(read(text), CLEAN, JSON.stringify(text));
});

Deno.test("what only looks like a title, a comment or a separator is data", () => {
  assertEquals(read("name,\nx,y\n"), [["name", ""], ["x", "y"]]);
  assertEquals(read("#,name\n1,a\n"), [["#", "name"], ["1", "a"]]);
  assertEquals(read("code,name\n#fff,white\n")[1], ["#fff", "white"]);
  assertEquals(read("id,tags\n1,a;b;c\n2,d;e;f\n")[1], ["1", "a;b;c"]);
  assertEquals(read("note\na;b\nc\n"), [["note"], ["a;b"], ["c"]]);
  assertEquals(read('size,n\n5" nail,2\n')[1], ['5" nail', "2"]);
});

Deno.test("a setting beats detection", () => {
  assertEquals(read("a;b\n1;2\n", { separator: "," }), [["a;b"], ["1;2"]]);
  assertEquals(read("x,y\na,b\n1,2\n", { "skip-lines": 1 }), [["a", "b"], ["1", "2"]]);
  assertEquals(read("Title\na,b\n", { "skip-lines": 0, separator: "," }), [["Title"], ["a", "b"]]);
  assertEquals(read("a,b\n#1,2\n", { comment: "#" }), [["a", "b"]]);
  assertEquals(read("#a,b\n", { comment: "" }), [["#a", "b"]]);
  assertEquals(read("a, b\n", { "left-trim": false }), [["a", " b"]]);
  assertThrows(() => read("a", { separator: "ab" }), Error, "cannot separate");
});

Deno.test("a fault is named with its line and column", () => {
  assertThrows(() => read('a,b\n"1\n2",3\né,"x\n'), Error, "line 4, column 3: this quote");
  assertThrows(() => read('Title\r\na,b\r\nc,"x\r\ny"z\r\n'), Error, "line 4, column 3: there is");
});

Deno.test("TSV takes a quote that does not pair up as text", () => {
  const rows = tsv.decode('a\tb\n"x" y\t"p\tq"\n"open\t z\n', contextWith());
  assertEquals(rows, [["a", "b"], ['"x" y', "p\tq"], ['"open', " z"]]);
});

Deno.test("rows are given as soon as a plain file has shown two", () => {
  assertEquals(csv.readRows!(contextWith()).push("a,b\n1,2\n3"), [["a", "b"], ["1", "2"]]);
});

Deno.test("a row that never ends meets the limit", () => {
  const text = 'a,b\n"' + "x".repeat(MAX_ROW_LENGTH + 1);
  assertMatch(
    String(readInPieces(csv.readRows!(contextWith()), text, [65536])),
    /line 2 is longer than/,
  );
});

Deno.test("so does a row of too many fields", () => {
  assertThrows(() => read(",".repeat(MAX_ROW_CELLS), { separator: "," }), Error, "at most 1000000");
});

Deno.test("empty and repeated headings get names that nothing else has", () => {
  assertEquals(distinctNames(["a", "a", "", "a_2", "a"]), ["a", "a_3", "column_3", "a_2", "a_4"]);
});
