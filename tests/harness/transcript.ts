/** Reads transcripts. tests/transcripts/README.md describes their format. */

/** One command, with what it must do. */
export interface Step {
  code: string;
  stdout: string;
  status: number | "fail";
  /** True for any message, false for none, or a part of the message. Undefined is not checked. */
  stderr: boolean | string | undefined;
}

/** Commands that share a folder and a shell. */
export interface Case {
  name: string;
  line: number;
  files: Map<string, string>;
  stdin: string;
  args: string[];
  steps: Step[];
  /** The files that differ afterwards; undefined for one that is gone. */
  changes: Map<string, string | undefined>;
  checksFiles: boolean;
  asProcess: boolean;
  onBothBackEnds: boolean;
  /** The oldest Deno that it can pass on, such as `2.9`. */
  since?: string;
}

/** A line that means something, with the text that follows it. */
interface Section {
  head: string;
  line: number;
  body: string[];
}

const DIRECTIVES =
  "file|stdin|args|process|both back ends|status|stderr|after|gone|files ignored|since Deno";
const DIRECTIVE = new RegExp(`^\\[(${DIRECTIVES})(?: (.*))?\\]$`, "s");

export function newCase(name: string, line = 1): Case {
  return {
    name,
    line,
    files: new Map(),
    stdin: "",
    args: [],
    steps: [],
    changes: new Map(),
    checksFiles: true,
    asProcess: false,
    onBothBackEnds: false,
  };
}

function sectionsOf(text: string): Section[] {
  const sections: Section[] = [];
  for (const [index, line] of text.split("\n").entries()) {
    const last = sections.at(-1);
    if (line.startsWith("## ") || (last && (/^\$( |$)/.test(line) || DIRECTIVE.test(line)))) {
      sections.push({ head: line, line: index + 1, body: [] });
    } else if (last?.head.startsWith("$") && last.body.length === 0 && /^>( |$)/.test(line)) {
      last.head += "\n" + line.slice(2);
    } else last?.body.push(line);
  }
  return sections;
}

function textOf(body: readonly string[]): string {
  let text = "";
  for (const line of body.slice(0, body.findLastIndex((line) => line !== "") + 1)) {
    if (line === "[no newline]") text = text.replace(/\n$/, "");
    else text += line.startsWith('\\"') ? JSON.parse(line.slice(1)) : line + "\n";
  }
  return text;
}

function lastStep({ steps }: Case): Step {
  if (steps.length === 0) throw new Error("this must follow a command");
  return steps.at(-1)!;
}

function addSection(current: Case, { head, body }: Section): void {
  const text = textOf(body);
  const [, directive, value] = DIRECTIVE.exec(head) ?? [];
  if (head.startsWith("$")) {
    current.steps.push({ code: head.slice(2), stdout: text, status: 0, stderr: false });
  } else if (directive === "file") current.files.set(value, text);
  else if (directive === "after") current.changes.set(value, text);
  else if (directive === "stdin") current.stdin = text;
  else if (text !== "") throw new Error("no text may follow this line");
  else if (directive === "args") current.args = JSON.parse(value);
  else if (directive === "gone") current.changes.set(value, undefined);
  else if (directive === "files ignored") current.checksFiles = false;
  else if (directive === "since Deno") current.since = value;
  else if (directive === "process") current.asProcess = true;
  else if (directive === "both back ends") current.onBothBackEnds = true;
  else if (directive === "status") lastStep(current).status = value === "fail" ? value : +value;
  else if (directive === "stderr") {
    lastStep(current).stderr = value === "ignored" ? undefined : value ?? true;
  }
}

/** Gives the cases of a transcript; `path` is for errors. */
export function parseTranscript(text: string, path: string): Case[] {
  const cases: Case[] = [];
  for (const section of sectionsOf(text)) {
    if (section.head.startsWith("## ")) cases.push(newCase(section.head.slice(3), section.line));
    try {
      addSection(cases.at(-1)!, section);
    } catch (error) {
      throw new Error(`${path}:${section.line}: ${(error as Error).message}`);
    }
  }
  const empty = cases.find(({ steps }) => steps.length === 0);
  if (empty) throw new Error(`${path}:${empty.line}: the case has no command`);
  return cases;
}
