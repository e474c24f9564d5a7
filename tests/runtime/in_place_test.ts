import { Shell } from "../../mod.ts";
import { assertEquals, fc } from "../deps.ts";
import { fuzzTest } from "../harness/fuzz.ts";

const START = { list: [0], map: { list: [0], map: { list: [0] } } };

const variable = fc.constantFrom("a", "b", "GLOBAL.c");
const mapPath = fc.constantFrom([], ["map"], ["map", "map"]);
const step = fc.record({
  kind: fc.constantFrom("append", "merge", "set", "graft", "index", "copy"),
  to: variable,
  from: variable,
  path: mapPath,
});

fuzzTest("changing one variable in place changes no other", 150, fc.array(step), async (steps) => {
  const model = Object.fromEntries(["a", "b", "GLOBAL.c"].map((v) => [v, structuredClone(START)]));
  const lines = Object.keys(model).map((name) => `$${name} = %${JSON.stringify(START)}`);
  for (const [n, { kind, to, from, path }] of steps.entries()) {
    const [target, source] = [to, from].map((name) => `$${[name, ...path].join(".")}`);
    const at = (name) => path.reduce((map, key) => map[key], model[name]);
    const [code, change] = {
      append: [`${target}.list <~ ${n}`, () => at(to).list.push(n)],
      merge: [`${target} <~ %{list: [${n}]}`, () => at(to).list.push(n)],
      set: [`${target}.list.0 = ${n}`, () => at(to).list[0] = n],
      graft: [`${target}.list = ${source}.list`, () => at(to).list = [...at(from).list]],
      index: [`$${to}.map = $${from}[map]`, () => model[to].map = structuredClone(model[from].map)],
      copy: [`$${to} = $${from}`, () => model[to] = structuredClone(model[from])],
    }[kind];
    lines.push(code);
    change();
  }
  await using shell = new Shell();
  const { stdout, stderr } = await shell.run(`${lines.join("\n")}\n%[$a $b $GLOBAL.c]`);
  assertEquals([JSON.parse(stdout), stderr], [Object.values(model), ""]);
});
