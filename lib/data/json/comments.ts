import type { CodecContext } from "../codec.ts";

/** Files whose programs take comments and trailing commas. */
const COMMENTED_NAMES =
  /^(?:[jt]sconfig(?:\..+)?|\.?devcontainer|\.eslintrc|\.babelrc|\.swcrc|\.jshintrc|deno|tslint|typedoc|api-extractor|language-configuration|launchsettings|appsettings(?:\..+)?|turbo|nx)\.json$|\.(?:jsonc|code-workspace|code-snippets|sublime-settings)$|^\.(?:babel|jshint|swc)rc$/i;
const COMMENTED_FOLDERS =
  /(?:^|[\\/])(?:\.vscode|\.devcontainer|\.?zed|Code[\\/]User)[\\/][^\\/]+$/;

/** Whether this JSON may have comments, by the name of its file or by the user's choice. */
export function allowsComments(context: CodecContext): boolean {
  const { origin } = context;
  if (context.isSet("json", "allow-comments")) {
    return context.setting("json", "allow-comments") === true;
  }
  if (origin === undefined) return false;
  return COMMENTED_NAMES.test(origin.split(/[\\/]/).at(-1)!) || COMMENTED_FOLDERS.test(origin);
}

// An unclosed string or comment matches to its end too, so that no text is searched twice.
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?/.source;
const STRING_OR_COMMENT = new RegExp(`${STRING}|//[^\\r\\n]*|/\\*[^]*?(\\*/|$)`, "g");
const STRING_OR_LAST_COMMA = new RegExp(`${STRING}|[[{]\\s*,|,(?=\\s*[\\]}])`, "g");

/** Turns comments and trailing commas into spaces, so that everything else keeps its offset. */
export function blankComments(text: string): string {
  return text
    .replace(
      STRING_OR_COMMENT,
      (match, closer?: string) =>
        match[0] === '"' || closer === "" ? match : match.replace(/[^\r\n]/g, " "),
    )
    .replace(STRING_OR_LAST_COMMA, (match) => match === "," ? " " : match);
}
