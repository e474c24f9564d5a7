import { assertEquals, assertMatch, assertThrows, fc } from "../../deps.ts";
import { fuzzTest, soupOf } from "../../harness/fuzz.ts";
import { parseJson } from "../../../lib/data/json/parse.ts";
import { stringifyJson } from "../../../lib/data/json/stringify.ts";
import { blankComments } from "../../../lib/data/json/comments.ts";
import { indentJson } from "../../../lib/data/json/indent.ts";
import { parseMxJson } from "../../../lib/data/json/mxjson.ts";
import { JsonPruner } from "../../../lib/data/json/prune.ts";
import { JsonScanner } from "../../../lib/data/json/scanner.ts";
import { lookUp } from "../../../lib/data/structure/lookup.ts";
import { ExactNumber, type Value } from "../../../lib/data/value.ts";
import { ShellError } from "../../../lib/diagnostics/error.ts";
import { codecOf, cut, cuts, mapsOf, outcomeOf, readPieces, scalars, values } from "./support.ts";

const json = await codecOf("json");

const soup = soupOf([
  ...'[]{},:"\\ \n-+.e019'.split(""),
  ...['"a"', '"a":', "\\u00e9", "true", "null", "fals", "1.5", "12345678901234567890", "1e999"],
], 10);

function isValid(text: string) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

fuzzTest(
  "the JSON scanner agrees with V8 wherever it is cut",
  3000,
  fc.tuple(soup, cuts),
  (input) => {
    const [text, lengths] = input;
    const scanned = outcomeOf(() => {
      const scanner = new JsonScanner();
      const characters = cut([...text], lengths.map((length) => length % 4));
      for (const piece of characters) scanner.push(piece.join(""));
      scanner.end();
    });
    const parsed = outcomeOf(() => void parseJson(text));
    assertEquals(scanned, parsed);
    assertEquals("value" in parsed, isValid(text));
    if ("error" in parsed) assertMatch(parsed.error, /line \d+, column \d+/);
  },
);

const keys = fc.constantFrom("a", "A", "b", "0", "1", "2", "-1", "01", "-0", "", "__proto__");
const { tree } = fc.letrec<{ tree: Value }>((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    scalars,
    fc.array(tie("tree"), { maxLength: 3 }),
    mapsOf(tie("tree"), keys),
  ),
}));
const paths = fc.array(fc.array(keys, { maxLength: 3 }), { minLength: 1, maxLength: 3 });

fuzzTest(
  "a pruned document answers as the whole one does",
  1000,
  fc.tuple(tree, paths, cuts),
  (input) => {
    const [value, paths, lengths] = input;
    const [pruned] = readPieces(new JsonPruner(paths), cut(stringifyJson(value), lengths));
    const answer = (document: Value, path: string[]) => {
      const found = lookUp(json, document, path);
      return found instanceof ShellError ? found.message : found;
    };
    for (const path of paths) assertEquals(answer(pruned, path), answer(value, path));
  },
);

fuzzTest("indenting compact JSON gives pretty JSON", 200, values, (value) => {
  assertEquals([...indentJson(stringifyJson(value))].join(""), stringifyJson(value, true));
});

fuzzTest("text in strings is never taken for a comment", 200, values, (value) => {
  const text = stringifyJson([value, "/* // ,] */ # ( '"]);
  assertEquals(blankComments(`${text} // end`), `${text}       `);
  assertEquals(parseMxJson(`${text} # end`), parseJson(text));
});

Deno.test("a number that a double would change keeps its text", () => {
  const exact = ["9007199254740993", "-0.1000000000000000055511151231257827", "1e999", "1E-400"];
  const padding = " ".repeat(5000);
  for (const text of exact) {
    assertEquals(parseJson(text), new ExactNumber(text));
    assertEquals(parseJson(`${padding}["\\u0000", ${text}]`), ["\0", new ExactNumber(text)]);
  }
  assertEquals(parseJson('[0.30000000000000004, "12345678901234567890"]'), [
    0.1 + 0.2,
    "12345678901234567890",
  ]);
});

Deno.test("a key with an escape is not taken for an earlier one with a backslash", () => {
  const list = ["\\", "\n", '"', "\\", "\t"].map((key) => ({ at: [null, {}], [key]: "\\" }));
  assertEquals(parseJson(JSON.stringify(list)), list);
  for (const map of list) assertEquals(parseJson(JSON.stringify(map)), map);
});

Deno.test("a long number is no key", () => {
  assertThrows(() => parseJson("{12345678901234567890: 1}"), ShellError, "line 1, column 2");
});

Deno.test("the last of two equal keys counts, pruned or not", () => {
  const text = '{"a": {"b": 1}, "a": {"c": 2}}';
  assertEquals(readPieces(new JsonPruner([["a", "c"]]), [text]), [parseJson(text)]);
});

Deno.test("a parameter may hold code in parentheses", () => {
  const text = `{ # settings\n"Read": ({ out "(a)" }),\n"Name": 'x"y' }`;
  assertEquals(parseMxJson(text), { Read: '{ out "(a)" }', Name: 'x"y' });
  assertThrows(() => parseMxJson('{"a": (\n), "b": x}'), ShellError, "line 2");
});

Deno.test("a list that is joined in several batches is written as V8 writes it", () => {
  for (const length of [4095, 4096, 4097, 8193]) {
    const list = Array.from({ length }, (_, at) => at % 2 === 0 ? `${at}` : [at]);
    assertEquals(stringifyJson(list), JSON.stringify(list));
    assertEquals(stringifyJson(list, true), JSON.stringify(list, null, 4));
  }
});
