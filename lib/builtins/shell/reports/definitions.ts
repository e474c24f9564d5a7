/** What scripts have defined. */

import { type Datum, textOfDatum, typeOfDatum } from "../../../data/datum.ts";
import type { ValueMap } from "../../../data/value.ts";
import type { Call } from "../../../runtime/call.ts";
import type { ShellFunction } from "../../../runtime/function.ts";
import { operandOf } from "../../../runtime/variables/contents.ts";
import { OpenAgents } from "../../files/open_agents.ts";
import { CommandNotes } from "../../prompt/definitions.ts";
import { Tests } from "../../testing/registry.ts";
import { describeSettings } from "../setting_values.ts";
import { fileRef, mapOf, type Reports } from "./report.ts";

export const definitionReports: Reports = {
  "--aliases": {
    help: "The aliases",
    make: ({ shell }) => mapOf(shell.commands.aliases, (words) => ({ Alias: words })),
  },
  "--autocomplete": {
    help: "The completions that `autocomplete` has defined",
    make: ({ shell }) =>
      mapOf(
        shell.state(CommandNotes).completions,
        ({ directives }) => ({ FlagValues: directives }),
      ),
  },
  "--config": { help: "Every setting", make: ({ frame }) => describeSettings(frame) },
  "--exports": { help: "The environment", make: ({ shell }) => Object.fromEntries(shell.env) },
  "--functions": {
    help: "The functions",
    make: ({ shell }) => mapOf(shell.commands.functions, describeFunction),
  },
  "--globals": {
    help: "The global variables",
    make: (call) => describeVariables(call.shell.globals, call),
  },
  "--named-pipes": {
    help: "The named pipes that are open, and their kinds",
    make: ({ shell }) => ({ null: "null", ...mapOf(shell.pipes.open, ({ kind }) => kind) }),
  },
  "--open-agents": {
    help: "The code that `open` shows each data type with",
    make: ({ shell }) => mapOf(shell.state(OpenAgents).byType, describeFunction),
  },
  "--privates": { help: "The private functions, by package and module", make: describePrivates },
  "--sources": { help: "The scripts that have defined functions", make: listSources },
  "--summaries": {
    help: "The summaries that `summary` has set",
    make: ({ shell }) => Object.fromEntries(shell.state(CommandNotes).summaries),
  },
  "--test-results": {
    help: "The results of tests that have not been reported",
    make: ({ shell }) =>
      shell.state(Tests).results.map(({ test, command, params, status, message }) => (
        { TestName: test, Exec: command, Params: params, Status: status, Message: message }
      )),
  },
  "--tests": {
    help: "The tests that are defined",
    make({ shell }): ValueMap {
      const { inline, states, units } = shell.state(Tests);
      return {
        test: [...inline.keys()],
        state: mapOf(states, ({ text }) => text),
        unit: units.map(({ name, location, module }) => (
          { Function: name, FileRef: fileRef(location, module) }
        )),
      };
    },
  },
  "--variables": {
    help: "The local variables",
    make: (call) => describeVariables(call.frame.scope.variables, call),
  },
};

function describeFunction({ body, module, parameters }: ShellFunction): ValueMap {
  const code = body.text.slice(1, -1);
  return {
    Block: code.trim(),
    FileRef: fileRef(body.location, module),
    Summary: /^\s*#(.*)/.exec(code)?.[1].trim() ?? "",
    Parameters: parameters?.map((parameter) => ({
      Name: parameter.name,
      DataType: parameter.type,
      Description: parameter.description ?? "",
      Default: parameter.default ?? "",
      Optional: parameter.isOptional,
    })) ?? null,
  };
}

function describePrivates({ shell }: Call): ValueMap {
  const packages = Map.groupBy(shell.commands.modules.values(), ({ name }) => name.split("/")[0]);
  return mapOf(packages, (modules) =>
    mapOf(
      modules.map(({ name, privates }) => [name.slice(name.indexOf("/") + 1), privates] as const),
      (privates) => mapOf(privates, describeFunction),
    ));
}

function listSources({ shell: { commands } }: Call): ValueMap[] {
  const privates = [...commands.modules.values()].flatMap(({ privates }) => [...privates.values()]);
  const modules = new Map(
    [...commands.functions.values(), ...privates].map((
      { body, module },
    ) => [body.site.source, module]),
  );
  return [...modules].map(([{ name, text }, module]) => (
    { Filename: name, Module: module.name, Source: text }
  ));
}

async function describeVariables(variables: Map<string, Datum>, call: Call): Promise<ValueMap> {
  const entries: [string, ValueMap][] = [];
  for (const [name, datum] of variables) {
    const Value = await operandOf(datum, call.frame);
    entries.push([name, { DataType: typeOfDatum(datum), String: textOfDatum(datum), Value }]);
  }
  return Object.fromEntries(entries);
}
