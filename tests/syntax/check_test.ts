import { check } from "../../lib/syntax/check.ts";
import { Document } from "../../lib/syntax/document.ts";
import { assertEquals, assertStringIncludes } from "../deps.ts";

function findings(text: string, place?: "prompt") {
  return check(new Document({ name: "", text }), place).map(({ severity, location, hint }) => ({
    severity,
    text: text.slice(location.span.start, location.span.end),
    hint: hint ?? "",
  }));
}

const HABITS = [
  ["ls > a.txt", "> a.txt", "`|> a.txt`"],
  ["ls >/dev/null", ">/dev/null", "`ls <null> ..`"],
  ["ls 2> /dev/null", "2> /dev/null", "`ls <!null> ..`"],
  ["ls 2>&1 | wc", "2>&1", "`ls <!out> ..`"],
  ["echo no >&2", ">&2", "`echo <err> ..`"],
  ["sort < a", "< a", "`open a | sort`"],
  ["cat <<EOF", "<<EOF", "`%( .. ) | cat`"],
  ["sleep 1 &", "&", "`bg { sleep .. }`"],
  ["kill -9 %2", "%2", "`fid-kill %2`"],
  ['out "$(cat a.txt)"', "$(cat a.txt)", "`${cat a.txt}`"],
  ["out $(pwd)", "$(pwd)", "`${pwd}`"],
  ["out `date +%F`", "`date +%F`", "`${date +%F}`"],
  ['out "status $?"', "$?", "`${exitnum}`"],
  ['f "$@"', "$@", "`@PARAMS`"],
  ["out ${HOME}", "${HOME}", "`$(HOME)`"],
  ["name = 1; out ${name}", "${name}", "`$(name)`"],
  ["out ${a:-b}", "${a:-b}", '`($a ?: "b")`'],
  ["if true; then out a; fi", "then", "`if { condition } then"],
  ["while true; do out a; done", "do", "`while { condition }"],
  ["if { a } { b }\nelse { c }", "else", "on the line of the `}`"],
  ["[ -f a ] && out b", "[", "`g FILE`"],
  ["f() { out a }", "f()", "`function f { .. }`"],
  ["function f { rm *.tmp }", "*.tmp", "`@{g *.tmp}`"],
];

Deno.test("each habit from bash gets one warning, with the whelk way", () => {
  for (const [script, text, advice] of HABITS) {
    const found = findings(script);
    assertEquals(found.map((one) => [one.severity, one.text]), [["warning", text]], script);
    assertStringIncludes(found[0].hint, advice);
  }
});

Deno.test("valid code that resembles a habit is left alone", () => {
  for (
    const script of [
      "out 3 > 2; out a > b is true; out '>' a; out <err> a; out <b>",
      "g *.txt; cast *; select * WHERE a > b; grep --include=*.ts a; ls '*' \\*; a -> [ *1 ]",
      "sh -c 'echo $? $(ls) 2>&1'; out \\$? %($?)",
      'date = 1; out "$(date)x" $(other) ${pwd}; function f (ls: str) { out $(ls) }',
      'function GO { out a }; out ${GO}; tout json { "a": | } {then}; out = title =',
    ]
  ) assertEquals(findings(script), [], script);
  assertEquals(findings("ls *", "prompt"), []);
});

Deno.test("errors are found in every block that is code, once each", () => {
  const script = "function f {\n  if { a | } { b = c }\n  a -> [{ %{d} }]\n}\ntry { out 'e }";
  const found = findings(script).map(({ severity, text }) => `${severity} ${text}`);
  assertEquals(found, ["error |", "error c", "error d", "error '"]);
});
