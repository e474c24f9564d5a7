import { assertEquals } from "../deps.ts";
import { readDirectives } from "../../lib/builtins/prompt/definitions.ts";
import type { Value } from "../../lib/data/value.ts";
import { valueSteps, walk } from "../../lib/interactive/completion/walk.ts";
import { Module } from "../../lib/runtime/scope.ts";

function destination(directives: Value, typed: string) {
  const definition = { directives: readDirectives(directives), module: new Module("test/test") };
  return walk(definition, typed.split(" ").filter(Boolean));
}

/** The flags on offer after some parameters, or the command that takes over. */
function after(directives: Value, typed: string) {
  const end = destination(directives, typed);
  if ("name" in end) return [end.name, ...end.params].join(" ");
  return end.steps.flatMap(({ directive }) => directive.Flags ?? []).join(" ");
}

Deno.test("directives follow each other, and may be optional or repeat", () => {
  const list: Value = [
    { Flags: ["-v"], Optional: true },
    { Flags: ["a", "b"], AllowMultiple: true },
    { Flags: ["end"] },
  ];
  assertEquals(["", "-v", "a", "a b", "a end", "odd"].map((typed) => after(list, typed)), [
    "-v a b",
    "a b",
    "a b end",
    "a b end",
    "",
    "-v a b",
  ]);
  assertEquals(after([{ AllowAny: true }, { Flags: ["next"] }], "anything"), "next");
});

Deno.test("a flag's values come next, through aliases and defaults", () => {
  const list: Value = [{
    Flags: ["add", "plus", "drop"],
    FlagValues: { add: [{ Flags: ["x"] }], plus: [{ Alias: "add" }], "*": [{ Flags: ["any"] }] },
  }, { Flags: ["then"] }];
  assertEquals(["add", "plus", "drop", "add x"].map((typed) => after(list, typed)), [
    "x any",
    "x any",
    "any",
    "then",
  ]);
});

Deno.test("Goto loops, even round nothing, and a value may share its flag's word", () => {
  const dd: Value = [{ Flags: ["if="], FlagValues: { if: [{ Flags: ["file"] }] } }, { Goto: "/0" }];
  assertEquals(after(dd, "if=a if=b"), "if=");
  const end = destination(dd, "");
  assertEquals("steps" in end && valueSteps(end.steps, "if")[0].directive.Flags, ["file"]);
  assertEquals(after([{ Goto: "/0" }], "a"), "");
});

Deno.test("another command's definition can take over", () => {
  assertEquals(after([{ IncExePath: true }, { NestedCommand: true }], "git push"), "git push");
  assertEquals(after([{ IncExePath: true, NestedCommand: true }], "git push"), "git push");
  assertEquals(after([{ AllowAny: true }, { ImportCompletion: "git" }], "pack log"), "git log");
});
