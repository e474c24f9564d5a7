import { assertEquals, fc } from "../../deps.ts";
import { fuzzTest } from "../../harness/fuzz.ts";
import { elementReader, elementWriter } from "../../../lib/data/streaming/elements.ts";
import type { Value } from "../../../lib/data/value.ts";
import {
  codecOf,
  context,
  cut,
  cuts,
  mapsOf,
  outcomeOf,
  readPieces,
  scalars,
  soups,
  texts,
  values,
  valuesOf,
} from "./support.ts";

const names = fc.stringMatching(/^[a-w][a-z0-9]{0,3}$/);
const xmlTexts = fc.oneof(
  fc.stringMatching(/^[a-z<>&"'é][a-z<>&"' \n]*;$/),
  fc.integer(),
  fc.boolean(),
);
const xmlElements = (inner: fc.Arbitrary<Value>) =>
  fc.tuple(names, xmlTexts, names, fc.oneof(inner, fc.array(inner, { minLength: 2, maxLength: 3 })))
    .map(([attribute, text, name, child]): Value => ({ [`-${attribute}`]: text, [name]: child }));
const words = fc.stringMatching(/^[a-z ]{1,5}$/);

const HOLDS: Record<string, fc.Arbitrary<Value>> = {
  json: values,
  jsonc: fc.array(values),
  jsonl: fc.array(mapsOf(values)),
  yaml: values,
  toml: mapsOf(valuesOf(scalars)),
  xml: xmlElements(xmlElements(xmlTexts)).map((root) => ({ root })),
  hcl: mapsOf(values),
  qs: mapsOf(
    fc.oneof(texts.map((text) => `${text}x`), fc.integer(), fc.array(texts, { minLength: 2 })),
  ),
  paths: fc.array(words),
  str: fc.array(words),
};

for (const [name, held] of Object.entries(HOLDS)) {
  const codec = await codecOf(name);
  fuzzTest(`${name} reads what it writes`, 200, fc.tuple(held, fc.boolean()), ([value, pretty]) => {
    assertEquals(codec.decode(codec.encode(value, { ...context, pretty }), context), value);
  });
}

for (const name of ["yaml", "toml"]) {
  const codec = await codecOf(name);
  fuzzTest(`${name} that is written again holds the same`, 2000, soups[name], (text) => {
    const read = outcomeOf(() => codec.decode(text, context));
    if ("error" in read) return;
    assertEquals(codec.decode(codec.encode(read.value, context), context), read.value);
  });
}

const { markup } = fc.letrec<{ markup: string; content: string }>((tie) => ({
  markup: fc.tuple(
    fc.constantFrom("a", "b", "c", "xml"),
    fc.constantFrom("", ' v="1.0"'),
    tie("content"),
  )
    .map(([name, attribute, content]) =>
      content === "" ? `<${name}${attribute}/>` : `<${name}${attribute}>${content}</${name}>`
    ),
  content: fc.array(
    fc.oneof({ maxDepth: 3 }, fc.constantFrom(" ", "x", "1.10", "&amp;", "\u00a0"), tie("markup")),
    { maxLength: 4 },
  ).map((pieces) => pieces.join("")),
}));

/** A blank `<xml>` is the empty map. */
const hasContent = (text: string) => !/^<xml> +<\/xml>$/.test(text);

const xml = await codecOf("xml");
fuzzTest(
  "XML is written again in its own order, with its own text",
  500,
  markup.filter(hasContent),
  (text) => {
    assertEquals(xml.encode(xml.decode(text, context), context), text);
  },
);

for (const name of ["json", "jsonl", "jsonc", "yaml"]) {
  const codec = await codecOf(name);
  const inputs = fc.tuple(
    fc.array(values.filter((value) => !/^[yn]$/i.test(String(value)))),
    cuts,
    fc.boolean(),
  );
  fuzzTest(`a ${name} list streams the same wherever it is cut`, 150, inputs, (input) => {
    const [list, lengths, pretty] = input;
    const text = codec.encode(list, { ...context, pretty });
    const writer = elementWriter(codec, { ...context, pretty });
    const batches = cut(list, lengths.map((length) => length % 3));
    assertEquals(batches.map((batch) => writer.push(batch)).join("") + writer.end(), text);
    assertEquals(readPieces(elementReader(codec, context), cut(text, lengths)), list);
  });
}

Deno.test("a path of very many names is read and written again", async () => {
  const [path, text] = [await codecOf("path"), "/a".repeat(100_000)];
  assertEquals(path.encode(path.decode(text, context), context), text);
});
