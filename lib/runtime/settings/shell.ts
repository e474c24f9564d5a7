import type { Value } from "../../data/value.ts";
import type { Setting, Settings } from "./config.ts";

function setting(type: string, initial: Value, description: string): Setting {
  return { description, type, default: initial, global: true };
}

const NO_EFFECT = "Has no effect; it is here so that a profile written for Murex loads";

/** Programs with no flag or parameter that writes, which rules out sed, awk, sort and uniq. */
const SAFE_PROGRAMS = "cat column cut egrep fgrep grep head jq ls nl ps rev seq tac tail tr wc";
/** Commands for which `*` and `?` mean something of their own. */
const TAKE_PATTERNS =
  "g !g rx !rx regexp !regexp cast format tout select find test expr [ ![ [[ @[";

export const open = { "image": setting("str", "auto", NO_EFFECT) } satisfies Settings;

export const shell = {
  "color": setting("bool", true, "Use colour in messages and in constants such as {RED}"),
  "quiet": setting("bool", false, "Start the prompt without a greeting"),
  "start-directory": setting(
    "str",
    "",
    "The folder that the prompt starts in, if not the current one",
  ),
  "auto-cd": setting("bool", false, "Go to a folder when its path is entered alone at the prompt"),
  "history-write-enabled": setting("bool", true, "Save what is entered in the history file"),
  "format-output": setting("bool", true, "Colour JSON and YAML, and align tables, at the prompt"),

  "prompt": setting(
    "block",
    "",
    "Code that prints the prompt; if empty, the folder and a failed status",
  ),
  "prompt-multiline": setting(
    "block",
    "",
    "Code that prints the prompt of further lines, given $linenum",
  ),
  "titlebar-func": setting("block", "", "Code that prints the window's title before each prompt"),
  "syntax-highlighting-enabled": setting("bool", true, "Colour the command line"),
  "syntax-completion-enabled": setting(
    "bool",
    false,
    "Close brackets and quotes as they are typed",
  ),

  "hint-text-enabled": setting("bool", true, "Show a hint under the command line"),
  "hint-text-formatting": setting("str", "{BLUE}", "The ANSI constants that colour the hint"),
  "hint-text-func": setting("block", "", "Code that prints the hint when there is no other"),

  "expand-globs": setting("bool", true, "Expand * and ? in what is entered at the prompt"),
  "expand-glob-unsafe-commands": setting(
    "json",
    TAKE_PATTERNS.split(" "),
    "Commands whose parameters are never expanded as globs",
  ),
  "safe-commands": setting(
    "json",
    SAFE_PROGRAMS.split(" "),
    "What previews and completion may run unasked, besides builtins that change nothing",
  ),
  "preview-images": setting("bool", true, "Draw images in the F1 preview"),

  "max-suggestions": setting("int", 12, "The most rows that a menu takes"),
  "autocomplete-soft-timeout": setting(
    "int",
    100,
    "Milliseconds that Tab waits before it leaves slow sources to finish in the background",
  ),
  "autocomplete-hard-timeout": setting(
    "int",
    5000,
    "Milliseconds after which a source of completions is stopped",
  ),
  "recursive-enabled": setting("bool", true, "Let Ctrl-F search the folders below as well"),
  "recursive-max-depth": setting("int", 5, "How many folders deep Ctrl-F searches"),

  "spellcheck-enabled": setting("bool", true, "Underline misspelt words in quotes and comments"),
  "spellcheck-func": setting(
    "block",
    "{ -> aspell list }",
    "Code that reads text and lists its misspelt words",
  ),
  "spellcheck-user-dictionary": setting("json", ["whelk", "murex"], "Words that are spelt right"),

  "stop-status-enabled": setting("bool", true, "Say which job Ctrl-Z has stopped"),
  "stop-status-func": setting(
    "block",
    "",
    "Code to run when Ctrl-Z stops a program, given its pid",
  ),

  "extensions": {
    ...setting("json", {}, "The data type of each file extension"),
    table: "extensions",
  },
  "mime-types": {
    ...setting("json", {}, "The data type of each Content-Type"),
    table: "mimeTypes",
  },
  "default-mimes": setting("json", {
    csv: "text/csv",
    json: "application/json",
    jsonc: "application/jsonc",
    jsonl: "application/jsonl",
    md: "text/markdown",
    qs: "application/x-www-form-urlencoded",
    str: "text/plain",
    toml: "application/toml",
    tsv: "text/tab-separated-values",
    xml: "application/xml",
    yaml: "application/yaml",
  }, "The Content-Type with which each data type is sent over HTTP"),

  "cache.db-enabled": setting("bool", false, NO_EFFECT),
  "extensions-enabled": setting("bool", false, NO_EFFECT),
  "get-cursor-pos": setting("bool", false, NO_EFFECT),
  "pre-cache-hint-summaries": setting("str", "false", NO_EFFECT),
} satisfies Settings;
