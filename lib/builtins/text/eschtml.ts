import { loadEntities } from "../../deps.ts";
import { builtin } from "../../runtime/builtin.ts";
import { recode } from "./recode.ts";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&#34;",
  "'": "&#39;",
};

export const eschtml = builtin({
  name: "eschtml",
  aliases: ["!eschtml"],
  summary: "Escape text for HTML",
  usage: ["<stdin> -> eschtml", "eschtml TEXT...", "<stdin> -> !eschtml", "!eschtml TEXT..."],
  description: "`!eschtml` turns every entity of HTML back into its character.",
  examples: [
    { code: "eschtml 'a < b & c'", stdout: "a &lt; b &amp; c" },
    { code: "!eschtml '&copy; &#65;'", stdout: "© A" },
  ],
  input: "any",
  output: "str",
  safe: true,
  opensNoFiles: true,
  async run(call): Promise<void> {
    if (!call.negated) {
      return recode(call, { convert: (text) => text.replace(/[&<>"']/g, (c) => ENTITIES[c]) });
    }
    const { decodeHTML } = await loadEntities();
    return recode(call, { convert: decodeHTML, unfinished: /&#?\w*$/ });
  },
});
