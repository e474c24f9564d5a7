import { renderDiagnostic } from "../../lib/diagnostics/render.ts";
import { assert, assertEquals, assertStringIncludes } from "../deps.ts";

/** Renders an error about the text between `«` and `»`. */
function render(marked: string, extra = {}, color = false) {
  const source = { name: "clean.mx", text: marked.replace(/[«»]/g, "") };
  const span = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
  const diagnostic = { severity: "error" as const, message: "bad", location: { source, span } };
  return renderDiagnostic({ ...diagnostic, ...extra }, { color });
}

const excerpt = (marked: string) => render(marked).split("\n").slice(2, 4);

Deno.test("an error says where, what, and what to do", () => {
  assertEquals(
    render("\r\n\r\ncat a | «grpe» b\r\nc", { hint: "try `grep`", note: "a was kept" }),
    "error: bad\n  ┌─ clean.mx:3:9\n3 │ cat a | grpe b\n  │         ^^^^ try `grep`\nnote: a was kept\n",
  );
});

Deno.test("without a place, the hint has a line of its own", () => {
  assertEquals(render("", { location: undefined, hint: "fix it" }), "error: bad\nhint: fix it\n");
});

Deno.test("the marker lines up under tabs, wide and combining characters", () => {
  assertEquals(excerpt("\t日本 e\u0301 «🙂»"), ["1 │     日本 e\u0301 🙂", "  │            ^^"]);
});

Deno.test("the marker stops at the end of the line, and is never empty", () => {
  assertEquals(excerpt("a «{\nb}»"), ["1 │ a {", "  │   ^"]);
  assertEquals(excerpt("a«»"), ["1 │ a", "  │  ^"]);
});

Deno.test("control characters are shown, not sent", () => {
  const text = render("\x1b[2J «a»", { message: "no \x1b]0;x\x07" });
  assertEquals(text.split("\n"), [
    "error: no ^[]0;x^G",
    "  ┌─ clean.mx:1:6",
    "1 │ ^[[2J a",
    "  │       ^",
    "",
  ]);
});

Deno.test("a long line is cut around the place", () => {
  const [line, marker] = excerpt(`${"a".repeat(9999)}«b»${"c".repeat(9999)}`);
  assert(line.length < 120);
  assertEquals(line.indexOf("b"), marker.indexOf("^"));
});

Deno.test("colour is used only when asked for", () => {
  assertStringIncludes(render("«a»", {}, true), "\x1b[1;31merror:\x1b[0m");
});
