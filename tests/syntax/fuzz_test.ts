import { renderDiagnostic } from "../../lib/diagnostics/render.ts";
import { holeMarker, type Span } from "../../lib/diagnostics/source.ts";
import { check } from "../../lib/syntax/check.ts";
import { Document } from "../../lib/syntax/document.ts";
import { parse, parseExpression } from "../../lib/syntax/parse.ts";
import { placeAt } from "../../lib/syntax/place.ts";
import { tokensOf } from "../../lib/syntax/tokens.ts";
import { walk } from "../../lib/syntax/walk.ts";
import { assert, assertEquals, assertFalse } from "../deps.ts";
import { fuzzTest, soupOf } from "../harness/fuzz.ts";
import { outline } from "./outline.ts";

const VALUES =
  "1 2.5 -3 true null $a $a.b $. $( @a ${ @{ %[ %{ %( ( ) [ ] [[ ]] [{ { } f( ~ ' \" `";
const OPERATORS = "+ - * / % = += := <~ ~> == != =~ < > && || ?: ?? ++ -- , : . ..";
const STATEMENTS = "out if select x ; | -> => |> >> ? <a> <! <env: :json: K=v ![ @[ # /# #/ \\ $ @";
const SPACE = [" ", " ", " ", " ", " ", "\n", "\t"];
const expressionTokens = [...`${VALUES} ${OPERATORS}`.split(" "), ...SPACE];
const scriptTokens = [...expressionTokens, ...STATEMENTS.split(" "), ...SPACE, "if {"];

function assertInside(inner: Span, outer: Span) {
  const isInside = outer.start <= inner.start && inner.start <= inner.end && inner.end <= outer.end;
  assert(isInside, `${inner.start}..${inner.end} is not inside ${outer.start}..${outer.end}`);
}

const scripts = soupOf([...scriptTokens, "\r\n", holeMarker(0)]);

fuzzTest("every span of a script is inside its parent's", 3000, scripts, (text) => {
  const whole = { start: 0, end: text.length };
  const document = new Document({ name: "fuzz", text, holes: ["value"] });
  for (const { node, parent } of document.visits) assertInside(node, parent?.node ?? whole);
  for (const token of tokensOf(document)) assertInside(token, whole);
  for (const finding of check(document)) {
    assertInside(finding.location.span, whole);
    assertFalse(/[^\P{Cc}\n]/u.test(renderDiagnostic(finding, { color: false })));
  }
  assertInside({ start: placeAt(text, text.length).start, end: text.length }, whole);
});

fuzzTest("an expression is a tree or an error", 3000, soupOf(expressionTokens, 12), (text) => {
  const whole = { start: 0, end: text.length };
  const { expression, diagnostics } = parseExpression({ name: "fuzz", text });
  assertEquals(expression === undefined, diagnostics.length > 0);
  for (const { location } of diagnostics) assertInside(location.span, whole);
  for (const { node } of expression ? walk(expression) : []) assertInside(node, whole);
});

fuzzTest("CRLF changes nothing", 2000, soupOf(scriptTokens, 12), (text) => {
  if (text.includes("\r")) return;
  const [lf, crlf] = [text, text.replaceAll("\n", "\r\n")].map((text) => parse({ name: "", text }));
  assertEquals(crlf.diagnostics.length > 0, lf.diagnostics.length > 0);
  if (lf.diagnostics.length === 0) assertEquals(outline(crlf.script), outline(lf.script));
});

const withHoles = soupOf([...scriptTokens, ...Array(8).fill(holeMarker(0))], 12);

fuzzTest("a hole never becomes text or a name", 3000, withHoles, (text) => {
  const { script, diagnostics } = parse({ name: "", text, holes: ["value"] });
  if (diagnostics.length === 0) assertFalse(outline(script).includes(holeMarker(0)));
});
