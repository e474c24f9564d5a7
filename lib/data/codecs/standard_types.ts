/** The data types that every shell starts with, and the files that each is chosen for. */
import { type Codec, GENERIC } from "../codec.ts";

export const LOADERS: ReadonlyMap<string, () => Promise<Codec>> = new Map<
  string,
  () => Promise<Codec>
>([
  [GENERIC, async () => (await import("./generic.ts")).generic],
  ["columns", async () => (await import("./columns.ts")).columns],
  ["commonlog", async () => (await import("./commonlog.ts")).commonlog],
  ["csv", async () => (await import("./csv.ts")).csv],
  ["md", async () => (await import("./md.ts")).md],
  ["tsv", async () => (await import("./tsv.ts")).tsv],
  ["hcl", async () => (await import("./hcl.ts")).hcl],
  ["jsonc", async () => (await import("./jsonc.ts")).jsonc],
  ["jsonl", async () => (await import("./jsonl.ts")).jsonl],
  ["path", async () => (await import("./path.ts")).path],
  ["paths", async () => (await import("./paths.ts")).paths],
  ["qs", async () => (await import("./qs.ts")).qs],
  ["toml", async () => (await import("./toml.ts")).toml],
  ["xml", async () => (await import("./xml.ts")).xml],
  ["yaml", async () => (await import("./yaml.ts")).yaml],
]);

export const ALIASES: ReadonlyMap<string, string> = new Map([
  ["string", "str"],
  ["generic", GENERIC],
  ["yml", "yaml"],
]);

const JSON_LINES = "jsonl json-lines jsonlines ldjson ndjson";
const JSON_CONCATENATED = "jsonc concatenated-json json-seq jsonconcat jsonseq";

export const EXTENSIONS: Readonly<Record<string, string>> = {
  csv: "csv",
  hcl: "hcl tf tfvars",
  image: "bmp gif jpeg jpg png tiff webp",
  json:
    "json tfstate geojson har ipynb webmanifest code-workspace code-snippets babelrc jshintrc swcrc",
  jsonc: `${JSON_CONCATENATED} jsons`,
  jsonl: `${JSON_LINES} murex_history`,
  md: "md",
  toml: "toml",
  tsv: "tsv",
  xml: "xml atom plist rss sgml svg xht xhtml",
  yaml: "yaml yml",
};

/** Each of these is known under `application/` and `text/`, with and without `x-`. */
const SUBTYPES: Readonly<Record<string, string>> = {
  csv: "csv",
  hcl: "hcl tf",
  json: "json",
  jsonc: JSON_CONCATENATED,
  jsonl: JSON_LINES,
  qs: "www-form-urlencoded",
  str: "plain javascript latex postscript rtf sh",
  toml: "toml",
  tsv: "tab-separated-values",
  xml: "xml sgml xml-dtd xml-external-parsed-entity",
  yaml: "yaml",
};

export function mimeTypes(): Map<string, string> {
  const types = new Map([["+json", "json"], ["+xml", "xml"], ["+yaml", "yaml"]]);
  for (const [type, subtypes] of Object.entries(SUBTYPES)) {
    for (const subtype of subtypes.split(" ")) {
      for (const prefix of ["application/", "application/x-", "text/", "text/x-"]) {
        types.set(prefix + subtype, type);
      }
    }
  }
  for (const subtype of ["bmp", "gif", "jpeg", "png", "tiff", "webp"]) {
    types.set(`image/${subtype}`, "image");
  }
  return types;
}
