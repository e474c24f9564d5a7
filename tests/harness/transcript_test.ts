import { assertEquals, assertThrows } from "../deps.ts";
import { newCase, parseTranscript } from "./transcript.ts";

Deno.test("a transcript can say everything about a case", () => {
  const text = String.raw`A comment.
## all of it
[both back ends]
[args ["a b"]]
[file in/a.txt]
one

[stdin]
\"x\r\n"
$ if { true } {
>   out hi
>
> }
[1,2]

> not code
[no newline]
[status 3]
[stderr no such] file]
$ err x
[status fail]
[stderr ignored]
[after b.txt]
[gone in/a.txt]

`;
  assertEquals(parseTranscript(text, "t.txt"), [{
    ...newCase("all of it", 2),
    onBothBackEnds: true,
    args: ["a b"],
    files: new Map([["in/a.txt", "one\n"]]),
    stdin: "x\r\n",
    steps: [
      {
        code: "if { true } {\n  out hi\n\n}",
        stdout: "[1,2]\n\n> not code",
        status: 3,
        stderr: "no such] file",
      },
      { code: "err x", stdout: "", status: "fail", stderr: undefined },
    ],
    changes: new Map([["b.txt", ""], ["in/a.txt", undefined]]),
  }]);
});

Deno.test("a mistake in a transcript names its line", () => {
  assertThrows(() => parseTranscript("## a\n[status 1]", "t"), Error, "t:2: this must follow");
  assertThrows(() => parseTranscript("## a\n$ x\n[stderr]\nlost", "t"), Error, "t:3: no text");
  assertThrows(() => parseTranscript("## a\n\n## b\n$ x", "t"), Error, "t:1: the case has no");
});
