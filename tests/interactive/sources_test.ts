import { ask } from "../../lib/interactive/completion/ask.ts";
import { completed, needsList } from "../../lib/interactive/completion/candidate.ts";
import { Inquiry } from "../../lib/interactive/completion/inquiry.ts";
import { presenterFor } from "../../lib/interactive/output/presenters.ts";
import type { Session } from "../../lib/interactive/session.ts";
import { assert, assertEquals, assertFalse } from "../deps.ts";
import { terminalTest } from "../pty/shell.ts";
import { sessionWith } from "./session.ts";

async function candidates(session: Session, line: string) {
  const question = ask(session, line, line.length, false);
  const inquiry = new Inquiry(question, session);
  await inquiry.finished;
  return { question, found: inquiry.matching(question.typed) };
}

/** Checks the words that Tab offers at the end of each line, as they would stand in it. */
async function assertOffers(session: Session, expected: Record<string, string[]>) {
  for (const [line, words] of Object.entries(expected)) {
    const { question, found } = await candidates(session, line);
    const filled = found.map((one) => completed(line, question, one)[0]);
    assertEquals(filled.map((text) => text.slice(question.span.start).trimEnd()), words, line);
  }
}

const MAKEFILE = `include extra.mk Makefile
-include $(DEPS)
CC := gcc
LATE :::= x
URL = http://example.com:80
V := $(shell touch made)
vpath %.c src:lib
define HELP
Usage: make something
endef
SRC = a.c \\
b.c:odd
$(info building now: yes)
ifeq ($(OS),a:b)
endif
.PHONY: build
build: CFLAGS += -O2
build: ## Compile it
\t@echo a: b
  check test:: build
%.o: %.c
$(addprefix x, a b c): build
.venv/ok my\\ file: x
one two &: x
`;

Deno.test("make's targets are those of its rules, and nothing in a makefile runs", async () => {
  await using world = await sessionWith({
    "Makefile": MAKEFILE,
    "extra.mk": "deploy:\r\n",
    "sub/GNUmakefile": "gnu:\n",
    "sub/Makefile": "plain:\n",
  });
  await assertOffers(world.session, {
    "make ": [".venv/ok", "build", "check", "deploy", "my\\ file", "one", "test", "two"],
    "make -C sub ": ["gnu"],
    "make -f ex": ["extra.mk"],
    "make -f extra.mk ": ["deploy"],
  });
  assertEquals((await candidates(world.session, "make bu")).found[0].description, "Compile it");
  assertFalse((await world.folder.read()).has("made"));
});

terminalTest("git's commands, branches, ranges and remotes are offered", async () => {
  await using world = await sessionWith(
    { "theirs/fix.txt": "" },
    `git -C theirs init -q -b main
    git -C theirs -c user.name=n -c user.email=e commit -q --allow-empty -m One
    git -C theirs branch 'fix/$(x);y'
    git clone -q theirs ours; cd ours; git tag main; git config alias.sw 'switch -q'`,
  );
  const odd = String.raw`fix/\$\(x\)\;y`;
  await assertOffers(world.session, {
    "git swit": ["switch"],
    "git attrib": [],
    "git switch ma": ["main"],
    "git switch fi": [odd],
    "git sw fi": [odd],
    "git merge fi": [`origin/${odd}`],
    "git log main..origin/m": ["main..origin/main"],
    "git diff ../th": ["../theirs/"],
    "git push ": ["origin"],
    "git push origin HEAD:ma": ["HEAD:main"],
    "git stash po": ["pop"],
    "git -C ../theirs branch fi": [odd],
    "sudo -u git git switch -C ma": ["main"],
  });
}, "git");

terminalTest("a wrapper's command, a flag's path and a host are found", async () => {
  await using world = await sessionWith(
    { "run.sh": "", "run.txt": "", ".ssh/config": "Host web\n", "m/demo/a.mx": "" },
    "chmod +x run.sh; export MUREX_MODULES=m; bg { sleep 60 }",
  );
  await assertOffers(world.session, {
    "sudo ./ru": ["./run.sh"],
    "timeout 5 struct-k": ["struct-keys"],
    "env A=1 nice -n 5 event onSec": ["onSecondsElapsed"],
    "tool --file=~/run.t": ["--file=~/run.txt"],
    "tool if=$HOME/run.t": ["if=$HOME/run.txt"],
    "ssh -p 22 w": ["web"],
    "ssh -i run.t": ["run.txt"],
    "whelk-package remove ": ["demo"],
    "fg ": ["%1"],
    "./ls --al": [],
  });
});

Deno.test("keys are offered through a glob, and only those that a path can name", async () => {
  await using world = await sessionWith({ "a.json": '{"a": 1, "": 2, "b/c": 3, "token": "x"}' });
  await assertOffers(world.session, {
    "open *.json -> [": ["a", "b/c", "token"],
    "open a.json -> [[/": ["/a", "/token"],
  });
  const { found } = await candidates(world.session, "open a.json -> [");
  assertEquals(found.map(({ description }) => description), ["1", "3", "(hidden)"]);
});

Deno.test("a table's columns are offered in whatever encoding it was saved", async () => {
  const wide = "\udcff\udcfe" + [..."a,b\n1,2\n"].map((letter) => `${letter}\0`).join("");
  await using world = await sessionWith({ "wide.csv": wide, "mark.csv": "\ufeffa,b\n1,2\n" });
  await assertOffers(world.session, {
    "open wide.csv -> [": ["a", "b"],
    "open mark.csv -> [": ["a", "b"],
  });
  const present = await presenterFor("csv", world.session);
  assertEquals(present(wide, true), "a  b\n1  2\n");
});

terminalTest("completing keys changes nothing, wherever the code comes from", async () => {
  await using world = await sessionWith(
    {},
    `global count=1; $GLOBAL.map = %{a: 1}; mkfifo fifo; alias when=if
    writes = '{ out <file:made> x }'; sets = '{ $GLOBAL.count = 2 }'; merges = '{ $map.a = 2 }'
    reads = '{ open fifo }'; harmless = '{ mine = 1; out <null> x }'`,
  );
  await assertOffers(world.session, {
    "try { try $harmless; %{ok: 1} } -> [": ["ok"],
    "try { try $writes; %{ok: 1} } -> [": [],
    "try { try $sets; %{ok: 1} } -> [": [],
    "try { try $merges; %{ok: 1} } -> [": [],
    "try { try $reads; %{ok: 1} } -> [": [],
    "try { $map.a = 2; %{ok: 1} } -> [": [],
    "when { true } { out <file:made> x; %{ok: 1} } -> [": [],
    "cat fifo -> [": [],
  });
  await assertOffers(world.session, { "%{$count: 0} -> [": ["1"], "%{$map.a: 0} -> [": ["1"] });
  assertEquals(await world.folder.read(), new Map());
});

Deno.test("ListView makes a list, and MapView leads with the descriptions", async () => {
  await using world = await sessionWith(
    {},
    `autocomplete set grid %[{ Flags: [a b] }]
    autocomplete set list %[{ Flags: [a b], ListView: true }]
    autocomplete set stop %[{ FlagsDesc: { "17": vim }, MapView: true }]`,
  );
  const found = async (line: string) => (await candidates(world.session, line)).found;
  assertFalse(needsList(await found("grid ")));
  assert(needsList(await found("list ")));
  const [{ text, label, description }] = await found("stop 1");
  assertEquals([text, label, description], ["17", "vim", "17"]);
});
