import type { Awaitable } from "../../data/awaitable.ts";
import { builtin } from "../../runtime/builtin.ts";
import { MUREX_VERSION, VERSION } from "../../runtime/version.ts";
import { COPYRIGHT, LICENSE } from "./license.ts";

const FACTS: Readonly<Record<string, string>> = {
  "--semver": VERSION,
  "--no-app-name": VERSION,
  "--murex": MUREX_VERSION,
  "--license": "MIT",
  "--license-full": LICENSE.trimEnd(),
  "--copyright": COPYRIGHT,
  "--branch": "unknown",
  "--build-date": "unknown",
};

export const version = builtin({
  name: "version",
  summary: "Show which release of whelk this is",
  usage: "version [FLAG]",
  flags: {
    "--short": { help: "The major and minor version, as a number" },
    "--semver": { aliases: ["--sember"], help: "The version alone" },
    "--no-app-name": { help: "The same as --semver" },
    "--murex": { help: "The release of Murex whose scripts it runs" },
    "--license": { help: "The licence's name" },
    "--license-full": { help: "The licence's text" },
    "--copyright": { help: "Who holds the copyright" },
    "--branch": { help: "Always `unknown`: builds do not record it" },
    "--build-date": { help: "Always `unknown`: builds do not record it" },
  },
  examples: [{ code: "version --license", stdout: "MIT\n" }],
  output: "str",
  safe: true,
  run(call): Awaitable<void> {
    const flags = call.onlyFlags();
    if (flags.has("--short")) return call.print(VERSION.split(".", 2).join("."), "num");
    const asked = Object.keys(FACTS).find((flag) => flags.has(flag));
    if (asked !== undefined) return call.print(`${FACTS[asked]}\n`);
    return call.print(
      `whelk: ${VERSION}\nLanguage: Murex ${MUREX_VERSION}\nLicense: MIT\nCopyright: ${COPYRIGHT}\n`,
    );
  },
});
