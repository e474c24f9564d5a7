import { holeMarker } from "../../lib/diagnostics/source.ts";
import { MAX_NESTING, MAX_OPERATORS } from "../../lib/syntax/limits.ts";
import { isUnfinished, parse, parseBlock, parseExpression } from "../../lib/syntax/parse.ts";
import { assert, assertEquals, assertStringIncludes } from "../deps.ts";
import { outline } from "./outline.ts";

/** Checks rows of `source ⇒ outline`, in which `⏎` is a line break and `◊` a hole. */
function trees(name: string, table: string) {
  Deno.test(name, () => {
    for (const row of table.trim().split("\n")) {
      const [written, expected] = row.trim().split(/ +⇒ /);
      const text = written.replaceAll("⏎", "\n").replaceAll("◊", holeMarker(0));
      const { script, diagnostics } = parse({ name, text, holes: [""] });
      assertEquals(diagnostics.map(({ message }) => message), [], written);
      assertEquals(outline(script), expected, written);
    }
  });
}

trees(
  "pipes",
  String.raw`
  a | b -> c => d           ⇒ «a» | «b» | «c» | «format generic» | «d»
  a|>f; a>>f; > f; a |>> f  ⇒ «a» | «> f» ; «a» | «>> f» ; «> f» ; «a» | «>> f»
  a && b || c               ⇒ «a» && «b» || «c»
  a |⏎ b # c⏎ -> d⏎ && e    ⇒ «a» | «b» | «d» && «e»
  -> a                      ⇒ | «a»
  ~> %[1]                   ⇒ | «~> group(array(#1))»
  a ? b                     ⇒ «a»? | «b»
  a why? ?.txt > b & c      ⇒ «a why? ?.txt > b & c»
  <p> -> :json: a -> <q>    ⇒ «read-named-pipe p» | :json:«a» | «read-named-pipe q»
`,
);

trees(
  "commands",
  String.raw`
  out: a:b                  ⇒ «out a:b»
  "my tool"; null; g++      ⇒ «‹"my tool"›» ; «null» ; «g++»
  if{a}{b}else{c}           ⇒ «if block block else block»
  a <err> <!out> x <null>   ⇒ «a stdout→err stderr→out x <null>»
  a <file:$d/x> <http://x>  ⇒ «a stdout→file:·var(d)·/x <http://x>»
  A=1 B=$b c                ⇒ «c stdout→env:·A=1 stdout→env:·B=·var(b)»
  select count(*), f(1)     ⇒ «select count·‹(·*·)›·, f·‹(·1·)›»
  a \⏎ b /# c #/ d#e        ⇒ «a b d»
`,
);

trees(
  "words",
  String.raw`
  a b'c'"$d"%(e)\s          ⇒ «a b·‹c›·‹var(d)›·‹e›·" "»
  a (1+2)x (b c) ("d") 1+(2) ⇒ «a group((#1 + #2))·x ‹"b c"› ‹"d"› 1+(2)»
  a f(b (1) g())            ⇒ «a call«f b group(#1) call«g»»»
  a {RED}x {it "}" (') }    ⇒ «a block·x block»
  a ~ ~b/c x=~ HEAD~1 b~    ⇒ «a home() home(b)·/c x=·home() HEAD~1 b~»
  a @b/c d@e @ $            ⇒ «a ...var(b) /c d@e @ $»
  a $b.c.($d) $b. $(b-c.d)  ⇒ «a var(b c group(var(d))) var(b)·. var(b-c d)»
  a $. $.i $(.k) $(.)       ⇒ «a var(.) var(. i) var(. k) var(.)»
`,
);

trees(
  "selectors",
  String.raw`
  [a "b c"] | ![ 1 ]        ⇒ «[ a ‹"b c"›» | «![ 1»
  [[/a/b]] | [{ $.v }]      ⇒ «[[ /a/b» | «[{ block»
  [ 2 .. 3 ] | [..a b]se    ⇒ «@[ 2·"" ""·3 ""» | «@[ "" a·" "·b se»
  [^(a|b)..$c]r             ⇒ «@[ ^(a|b) ""·var(c) r»
  ["a..b"] | [ <!null> a ]  ⇒ «[ ‹a..b›» | «[ stderr→null a»
  a $v[1..2]e @v[1..2]e     ⇒ «a var(v)«@[ 1 2 ""»·e ...var(v)«@[ 1 2 en»»
`,
);

trees(
  "arrays and objects",
  String.raw`
  %[1, -.5 true a:b "1" $a $a/b] ⇒ array(#1 #-.5 #true a:b ‹1› var(a) var(a)·/b)
  %[[1] {a: 1} @b ../c]     ⇒ array(array(#1) object(a=#1) ...var(b) ../c)
  %[1..$n x $a[1..2]]       ⇒ array(range([·1..·var(n)·]) x var(a)«@[ 1 2 ""»)
  %[[a,b]:[1..2]]           ⇒ array(range([a,b]:[1..2]))
  %[%[1..2] [3..4]]         ⇒ array(array(range([·1..2·])) array(range([·3..4·])))
  %{a: http://b⏎ "c": [1],} ⇒ object(a=http://b ‹c›=array(#1))
`,
);

trees(
  "expressions",
  String.raw`
  1 + 2 * 3 - 4 % 5         ⇒ ((#1 + (#2 * #3)) - (#4 % #5))
  a = 1 < 2 == true ?? -$b  ⇒ (var(a) = (((#1 < #2) == #true) ?? (- var(b))))
  ($a || $b && $c) && d     ⇒ group((var(a) || (var(b) && var(c)))) && «d»
  $a++; $a--1; a.b <~ $c    ⇒ (var(a) += #1) ; (var(a) - #-1) ; (var(a b) <~ var(c))
  $a-1->b; $a>1>>f          ⇒ (var(a) - #1) | «b» ; (var(a) > #1) | «>> f»
  a = @{b} ~> f(c)          ⇒ (var(a) = (...sub(«b») ~> call«f c»))
  7z a; true -s; (a b)      ⇒ «7z a» ; «true -s» ; ‹"a b"›
`,
);

trees(
  "holes",
  String.raw`
  ◊ ◊ a◊ '◊' "◊" %(◊)       ⇒ «hole(0) hole(0) a·hole(0) ‹hole(0)› ‹hole(0)› ‹hole(0)›»
  ◊ | a \◊ $◊ @◊ ~◊         ⇒ «hole(0)» | «a \·hole(0) $·hole(0) @·hole(0) ~·hole(0)»
  ◊ + 1; a = ◊              ⇒ (hole(0) + #1) ; (var(a) = hole(0))
  %[◊ {◊: ◊}] -> [◊]        ⇒ array(hole(0) object(hole(0)=hole(0))) | «[ hole(0)»
`,
);

const errorsIn = (text: string) =>
  parse({ name: "", text }).diagnostics.map(({ message, location: { span } }) =>
    `${span.start}: ${message}`
  );

Deno.test("parsing goes on after an error", () => {
  assertEquals(errorsIn("a | | b\nc }\nd = %{e}\n$f g\n&& \n; [0] h\ni 'j"), [
    "2: `|` has no command after it",
    "10: this `}` closes nothing",
    "18: this key has no `:` after it",
    "21: a value is not a command",
    "26: `&&` has no command after it",
    "36: nothing may follow the closing `]`",
    "40: this `'` is never closed",
  ]);
});

Deno.test("only the innermost of several open things is named", () => {
  assertEquals(errorsIn('a ${ b "c'), ['7: this `"` is never closed']);
});

Deno.test("a command that looks like an assignment keeps the reason why it is none", () => {
  const [stage] = parse({ name: "", text: "a = b" }).script.pipelines[0].stages;
  assert(stage.kind === "command");
  assertEquals(stage.notExpression?.message, "`b` is not a value");
});

Deno.test("text is unfinished only if more could put it right", () => {
  const open = [
    "a {",
    "a 'b",
    "a |",
    "a &&\n",
    "a \\",
    "a = %[1",
    "a ${ b",
    "/# a",
    "a = (1",
    "f(",
  ];
  for (const text of open) assert(isUnfinished(text), text);
  for (const text of ["", "a }", "a | | b", "a # {", "a { b | }", "a |>"]) {
    assert(!isUnfinished(text), text);
  }
});

Deno.test("a block is parsed in place, and a byte-order mark is skipped", () => {
  const source = { name: "", text: "\uFEFFif { a | } b" };
  assertEquals(outline(parse(source).script), "«if block b»");
  const [{ location, unfinished }] = parseBlock(source, { start: 4, end: 11 }).diagnostics;
  assertEquals([location.span, unfinished], [{ start: 8, end: 9 }, false]);
});

Deno.test("a whole text can be one expression", () => {
  const read = (text: string) => parseExpression({ name: "", text });
  assertEquals(outline(read(" 1 && 2 ").expression!), "(#1 && #2)");
  assertEquals(read("1 2").diagnostics[0].message, "expected an operator");
});

const NESTINGS = [
  ["${", "} a"],
  ["(${", "} a)"],
  ['"${', '}" a'],
  ["f((", ") a)"],
  ["%[(", " a)]"],
  ["{", "}"],
  ["$v[(", " a)]"],
];

Deno.test("deep nesting that is read twice at every level still ends", () => {
  for (const [opener, closer] of NESTINGS) {
    const depth = 80;
    const text = `out ${opener.repeat(depth)}1${closer.repeat(depth)}`;
    assertEquals(parse({ name: "", text }).script.pipelines.length, 1, opener);
  }
});

Deno.test("a limit gives one error, not a crash", () => {
  for (const opener of [...NESTINGS.map(([opener]) => opener), "(", "%{a:", "- ", "a="]) {
    const errors = errorsIn(`a = ${opener.repeat(20_000)}`);
    assertStringIncludes(errors.join(), `nested more than ${MAX_NESTING} levels`, opener);
  }
  assertStringIncludes(errorsIn(`1${" + 1".repeat(MAX_OPERATORS + 1)}`).join(), "operators");
  assertEquals(errorsIn("1 + 1\n".repeat(MAX_OPERATORS + 1)), []);
});
