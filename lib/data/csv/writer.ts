import type { Row } from "../codec.ts";
import { SEPARATORS } from "./layout.ts";
import type { CsvOptions } from "./options.ts";
import { isBlank } from "./record.ts";

/**
 * Makes a function that writes the records of one file in turn, without line endings. It quotes
 * what a reader would otherwise take for something else: a comment, a blank row, a separator.
 */
export function recordWriter(options: CsvOptions): (row: Row) => string {
  const { separator = ",", comment, alwaysComment } = options;
  const special = specialCharacters([separator], options);
  const specialInHeader = options.separator === undefined
    ? specialCharacters(SEPARATORS, options)
    : special;
  let width = 0;
  return (row) => {
    const isHeader = width === 0;
    width ||= row.length;
    const pattern = isHeader || width === 1 ? specialInHeader : special;
    const first = row[0] ?? "";
    const readsAsComment = comment !== "" && first.startsWith(comment) &&
      (isHeader || alwaysComment || row.length !== width);
    const misleads = readsAsComment || (isHeader && /^sep=/i.test(first)) ||
      row.every(isBlank);
    let text = misleads || pattern.test(first) ? quote(first) : first;
    for (let column = 1; column < row.length; column++) {
      text += separator + (pattern.test(row[column]) ? quote(row[column]) : row[column]);
    }
    // Without these quotes, a header with one name in it would be a title.
    const readsAsTitle = isHeader && row.length > 1 && row.slice(1).every(isBlank);
    return readsAsTitle && text.endsWith(separator) ? text + '""' : text;
  };
}

function specialCharacters(separators: readonly string[], { type }: CsvOptions): RegExp {
  const set = separators.map((mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
  // Programs that read TSV mostly know no quoting, so there it is used only where it must be.
  return new RegExp(`[${set.join("")}\\r\\n]|${type === "tsv" ? '^["\\ufeff]' : '"|^\\s'}`);
}

function quote(cell: string): string {
  return `"${cell.replaceAll('"', '""')}"`;
}
