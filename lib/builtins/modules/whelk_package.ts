import type { Awaitable } from "../../data/awaitable.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { builtinTarget } from "../../runtime/target.ts";
import { create } from "./create.ts";
import { changeDatabase } from "./database.ts";
import { gitInEach, runGit } from "./git.ts";
import { importList, install } from "./install.ts";
import { list } from "./listing.ts";
import { loadModules } from "./load.ts";
import { remove } from "./remove.ts";
import { findModule, modulesFolder, packageFolder } from "./store.ts";

type Action = (call: Call, root: string) => Awaitable<number | void>;

const ACTIONS: ReadonlyMap<string, Action> = new Map<string, Action>([
  ["install", (call, root) => install(call, root, only(call, "a git URL or a path"))],
  ["import", (call, root) => importList(call, root, only(call, "a list of packages"))],
  ["new", create],
  ["remove", (call, root) => remove(call, root, only(call, "a package"))],
  ["update", (call, root) => gitInEach(call, root, ["pull", "--ff-only"])],
  ["status", (call, root) => gitInEach(call, root, ["status", "--short", "--branch"])],
  ["enable", (call, root) => setEnabled(call, root, true)],
  ["disable", (call, root) => setEnabled(call, root, false)],
  ["reload", (call) => loadModules(call.frame)],
  ["list", (call, root) => list(call, root, only(call, "what to list"))],
  ["cd", enter],
  ["git", (call, root) => {
    const folder = packageFolder(root, call.required(1, "a package"));
    return runGit(call, ["-C", folder, ...call.params.slice(2)]);
  }],
]);

export const whelkPackage = builtin({
  name: "whelk-package",
  aliases: ["murex-package"],
  summary: "Install and manage packages of modules",
  usage: [
    "whelk-package install URL|PATH",
    "whelk-package update|status [PACKAGE...]",
    "whelk-package enable|disable PACKAGE[/MODULE]",
    "whelk-package new [PACKAGE]",
    "whelk-package remove|cd PACKAGE",
    "whelk-package git PACKAGE PARAMETER...",
    "whelk-package import FILE|URL",
    "whelk-package list enabled|disabled|loaded|not-loaded|packages",
    "whelk-package reload",
  ],
  description: "A package is a git repository of scripts. Installing one runs them, and so does " +
    "every start of the prompt.",
  examples: [{
    code: "export MUREX_MODULES=modules\nwhelk-package reload\nhello",
    files: { "modules/demo/greet.mx": "function hello { out hi }\n" },
    stdout: "hi\n",
  }],
  run(call) {
    const name = call.required(0, "an action");
    const action = ACTIONS.get(name);
    if (action !== undefined) return action(call, modulesFolder(call.shell));
    throw call.error(`\`${call.name}\` has no action \`${name}\``, {
      param: 0,
      hint: didYouMean(name, ACTIONS.keys()) ?? `its actions are ${[...ACTIONS.keys()].join(", ")}`,
    });
  },
});

/** The one parameter after the action. */
function only(call: Call, what: string): string {
  call.atMost(2);
  return call.required(1, what);
}

function setEnabled(call: Call, root: string, isEnabled: boolean): Promise<void> {
  const name = only(call, "a package or a module");
  if (name.includes("/")) findModule(root, name);
  else packageFolder(root, name);
  return changeDatabase(call.shell, root, ({ disabled }) => ({
    disabled: disabled.filter((entry) => entry !== name).concat(isEnabled ? [] : [name]),
  }));
}

async function enter(call: Call, root: string): Promise<number | void> {
  const folder = packageFolder(root, only(call, "a package"));
  const cd = await call.shell.commands.builtin("cd");
  return call.forward(builtinTarget(cd!, "cd", [folder]), call.params.length);
}
