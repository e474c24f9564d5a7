import type { Source } from "../diagnostics/source.ts";
import type { BlockLiteral, Command, Node, Script } from "./ast.ts";
import { parse, parseBlock, type SyntaxDiagnostic } from "./parse.ts";
import { constantText, loneBlock } from "./parts.ts";
import { childrenOf, type Visit, walk } from "./walk.ts";

/** The commands whose blocks are code, some only after a given first parameter. */
const RUNS_BLOCKS: ReadonlySet<string> = new Set([
  ...["if", "!if", "and", "!and", "or", "!or", "switch", "case", "default", "catch", "!catch"],
  ...["for", "foreach", "formap", "while", "!while", "[{", "function", "private", "source", "."],
  ...["try", "trypipe", "tryerr", "trypipeerr", "unsafe", "bg", "time", "fanout", "map", "2darray"],
  ...["event", "openagent", "config eval", "test run", "test state"],
]);

/** A script parsed all the way down, for tools that look at code without running it. */
export class Document {
  readonly script: Script;
  /** Every syntax error, in the order of the source. */
  readonly diagnostics: readonly SyntaxDiagnostic[];
  /** Every node, each before those inside it. */
  readonly visits: Visit[] = [];
  readonly #code = new Map<Node, Script>();

  constructor(readonly source: Source) {
    const { script, diagnostics } = parse(source);
    this.script = script;
    const found = [diagnostics];
    for (const visit of walk(script, (node) => this.childrenOf(node))) {
      this.visits.push(visit);
      if (visit.node.kind !== "command") continue;
      for (const block of codeBlocksOf(visit.node)) {
        const parsed = parseBlock(source, block);
        this.#code.set(block, parsed.script);
        found.push(parsed.diagnostics);
      }
    }
    // An open quote in a block is found both on scanning the block and on parsing it.
    const byStart = new Map(found.flat().map((error) => [error.location.span.start, error]));
    this.diagnostics = [...byStart].sort(([a], [b]) => a - b).map(([, error]) => error);
  }

  /** The nodes directly inside a node. A block that is code holds its script. */
  childrenOf(node: Node): readonly Node[] {
    const code = this.#code.get(node);
    return code === undefined ? childrenOf(node) : [code];
  }

  textOf({ start, end }: Node): string {
    return this.source.text.slice(start, end);
  }
}

function codeBlocksOf({ name, parameters }: Command): BlockLiteral[] {
  if (parameters.length === 0) return [];
  const command = constantText(name) ?? "";
  const runsBlocks = RUNS_BLOCKS.has(command) ||
    RUNS_BLOCKS.has(`${command} ${constantText(parameters[0])}`);
  return runsBlocks ? parameters.flatMap((word) => loneBlock(word) ?? []) : [];
}
