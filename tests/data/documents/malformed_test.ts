import { assertThrows } from "../../deps.ts";
import { fuzzTest } from "../../harness/fuzz.ts";
import { MAX_DATA_DEPTH } from "../../../lib/data/limits.ts";
import { ShellError } from "../../../lib/diagnostics/error.ts";
import { assertPlacedIn, codecOf, context, outcomeOf, soups } from "./support.ts";

for (const [name, soup] of Object.entries(soups)) {
  const codec = await codecOf(name);
  fuzzTest(`${name} gives a value, or an error with its place`, 1000, soup, (text) => {
    const outcome = outcomeOf(() => codec.decode(text, { ...context, origin: "f" }));
    if ("error" in outcome) assertPlacedIn(text, outcome.error);
  });
}

const NESTED: Record<string, (depth: number) => string> = {
  json: (depth) => "[".repeat(depth) + "]".repeat(depth),
  jsonl: (depth) => `{"a": ${NESTED.json(depth - 1)}}`,
  yaml: (depth) => NESTED.json(depth),
  toml: (depth) => `a = ${NESTED.json(depth - 1)}`,
  hcl: (depth) => `a = ${NESTED.json(depth - 1)}`,
  xml: (depth) => "<a>".repeat(depth) + "</a>".repeat(depth),
};

for (const [name, nested] of Object.entries(NESTED)) {
  Deno.test(`${name} nests to the limit, and past it is a clear error`, async () => {
    const codec = await codecOf(name);
    codec.encode(codec.decode(nested(MAX_DATA_DEPTH), context), context);
    for (const depth of [MAX_DATA_DEPTH + 3, 100_000]) {
      assertThrows(() => codec.decode(nested(depth), context), ShellError, "nest more than");
    }
  });
}

const levels = Array.from({ length: 30 }, (_, level) => level + 1);

Deno.test("YAML aliases cannot multiply without end", async () => {
  const yaml = await codecOf("yaml");
  const text = "a0: &a0 x\n" +
    levels.map((n) => `a${n}: &a${n} [*a${n - 1}, *a${n - 1}]\n`).join("");
  assertThrows(() => yaml.decode(text, context), ShellError, "expand to too much");
  assertThrows(() => yaml.decode("&a [*a]", context), ShellError, "inside its own anchor");
});

Deno.test("XML entities cannot multiply without end, or open a file", async () => {
  const xml = await codecOf("xml");
  const read = (entities: string) => xml.decode(`<!DOCTYPE a [${entities}]><a>&e30;</a>`, context);
  const doubling = levels.map((n) => `<!ENTITY e${n} "&e${n - 1};&e${n - 1};">`).join("");
  assertThrows(() => read(`<!ENTITY e0 "x">${doubling}`), ShellError, "expands to too much");
  assertThrows(() => read('<!ENTITY e30 "&e30;">'), ShellError, "expands to too much");
  assertThrows(() => read('<!ENTITY e30 SYSTEM "other.xml">'), ShellError, "isn't defined");
});

const TOO_MANY: [type: string, text: () => string][] = [
  ["toml", () => `a = [${"1,".repeat(200_000)}]`],
  ["yaml", () => "- 1\n".repeat(1_000_001)],
  ["xml", () => `<r>${"<a/>".repeat(1_000_000)}</r>`],
  ["hcl", () => `a = [${"1,".repeat(1_000_000)}]`],
  ["qs", () => "a&".repeat(1_000_001)],
];

for (const [name, text] of TOO_MANY) {
  Deno.test(`${name} with too many values is refused before it is built`, async () => {
    const codec = await codecOf(name);
    assertThrows(() => codec.decode(text(), context), ShellError, ",000 values");
  });
}
