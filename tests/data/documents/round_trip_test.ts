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
  readPieces,
  scalars,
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
