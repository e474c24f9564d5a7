/** Go's layouts, which spell out how Mon Jan 2 15:04:05 MST 2006 would look. */

import * as field from "./fields.ts";
import type { Layout } from "./layout.ts";

const SAMPLES: Readonly<Record<string, field.Field>> = {
  January: field.monthName(),
  Jan: field.monthName(3),
  Monday: field.weekdayName(),
  Mon: field.weekdayName(3),
  MST: field.zoneName,
  PM: field.halfOfDay("AM", "PM"),
  pm: field.halfOfDay("am", "pm"),
  "2006": field.year("0"),
  "06": field.shortYear("0"),
  "01": field.month("0"),
  "1": field.month(""),
  "02": field.day("0"),
  "_2": field.day(" "),
  "2": field.day(""),
  "002": field.yearDay("0"),
  "__2": field.yearDay(" "),
  "15": field.hour("0"),
  "03": field.hour12("0"),
  "3": field.hour12(""),
  "04": field.minute("0"),
  "4": field.minute(""),
  "05": field.second("0"),
  "5": field.second(""),
};

const WORD = "January|Monday|(?:Jan|Mon)(?![a-z])|MST|PM|pm";
const NUMBER = "2006|002|__2|_2(?!006)|0[1-6]|15|[1-5]";
const OFFSET = "[-Z]07(?:0000|:00:00|00|:00)?";
const FRACTION = "[.,](?:0+|9+)(?!\\d)";
const TOKEN = new RegExp(`(${WORD}|${NUMBER}|${OFFSET}|${FRACTION})`);

/** When reading, seconds may have a fraction even if the layout shows none. */
const UNSHOWN_FRACTION: field.Field = { ...field.fraction(".", 9, true), write: () => "" };

export function goLayout(source: string): Layout {
  const pieces = source.split(TOKEN);
  return pieces.flatMap((piece, index): Layout => {
    if (index % 2 === 0) return piece === "" ? [] : [piece];
    if (/^[-Z]/.test(piece)) return [field.offset(piece)];
    if (/^[.,]/.test(piece)) return [field.fraction(piece[0], piece.length - 1, piece[1] === "9")];
    const endsTime = /^0?5$/.test(piece) && !/^[.,]/.test(pieces[index + 1] || pieces[index + 2]);
    return endsTime ? [SAMPLES[piece], UNSHOWN_FRACTION] : [SAMPLES[piece]];
  });
}
