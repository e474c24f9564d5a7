export { parseJson } from "./json/parse.ts";
export { stringifyJson } from "./json/stringify.ts";
