import { assertEquals } from "../deps.ts";
import { colourerFor } from "../../lib/interactive/output/colours.ts";
import { parseColours, plainText } from "../../lib/interactive/screen/styled.ts";
import { fuzzTest, soupOf } from "../harness/fuzz.ts";

const NAMES: Record<string, string> = {
  32: "text",
  34: "key",
  35: "word",
  36: "number",
  90: "note",
};

function coloured(type: string, text: string) {
  return parseColours(text.split("\n").map(colourerFor(type)!).join("\n"));
}

function marked(type: string, text: string) {
  return coloured(type, text).map((line) =>
    line.map(({ text, style }) => style ? `${NAMES[style]}(${text})` : text).join("")
  );
}

Deno.test("JSON's keys, strings and numbers are told apart", () => {
  assertEquals(marked("json", '{"a\\": 1": "b: null", "c": [-1e3, null]}'), [
    '{key("a\\": 1"): text("b: null"), key("c"): [number(-1e3), word(null)]}',
  ]);
});

Deno.test("YAML's block text and quoted hashes are not taken for keys and comments", () => {
  assertEquals(marked("yaml", '- url: "a #b" # why\n  body: |\n    x: 1\n  n: 2'), [
    '- key(url): text("a #b")note( # why)',
    "  key(body): |",
    "text(    x: 1)",
    "  key(n): number(2)",
  ]);
});

const TEXT = soupOf([..." \n\"'\\:#-|>{[1a\u2028", "true", ": ", "- "]);

fuzzTest("colouring never changes the text", 2000, TEXT, (text) => {
  for (const type of ["json", "yaml"]) {
    assertEquals(coloured(type, text).map(plainText).join("\n"), text);
  }
});
