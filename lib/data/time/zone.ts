/** The local time zone: the one that `TZ` names, as in `Asia/Tokyo`, or else the machine's. */

import { dateOf, type Moment, unixSeconds } from "./moment.ts";

/** Each knows the abbreviations of its own part of the world, and gives GMT+n for the rest. */
const LOCALES = ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA", "ja-JP", "id-ID"];

/** Seconds east of UTC, from a text such as `-0330`, `+05:45` or `GMT+9`. With no digits it is 0. */
export function parseOffset(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = text.match(/\d\d?/g)?.map(Number) ?? [];
  return (text.includes("-") ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** An instant as the local clock shows it. */
export function localMoment(date: Date, tz: string | undefined): Moment {
  const timeZone = knownZone(tz);
  // Asking Intl is slow, so the machine's own offset comes from the date.
  const offset = timeZone === undefined
    ? Math.round(-date.getTimezoneOffset() * 60)
    : parseOffset(zoneText(date, LOCALES[0], { timeZone, timeZoneName: "longOffset" }));
  const clock = new Date(date.getTime() + offset * 1000);
  return {
    ...dateOf(clock),
    hour: clock.getUTCHours(),
    minute: clock.getUTCMinutes(),
    second: clock.getUTCSeconds(),
    nanosecond: clock.getUTCMilliseconds() * 1e6,
    offset,
    zone: () =>
      LOCALES.values().map((locale) => zoneText(date, locale, { timeZone, timeZoneName: "short" }))
        .find((name) => /^[A-Z]+$/.test(name)) ?? "",
  };
}

/** Gives a time that was read with only an abbreviation its offset, if the local zone uses that. */
export function withLocalOffset(moment: Moment, tz: string | undefined): Moment {
  const name = moment.zone?.();
  if (moment.offset !== 0 || name === "UTC") return moment;
  // The abbreviation may be that of another season than the date's.
  const local = [moment.month, 1, 7].values()
    .map((month) => localMoment(new Date(unixSeconds({ ...moment, month }) * 1000), tz))
    .find(({ zone }) => zone?.() === name);
  return { ...moment, offset: local?.offset ?? 0 };
}

function knownZone(tz: string | undefined): string | undefined {
  if (tz === undefined) return undefined;
  const timeZone = tz.replace(/^:/, "") || "UTC";
  try {
    return new Intl.DateTimeFormat(LOCALES[0], { timeZone }).resolvedOptions().timeZone;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
}

function zoneText(date: Date, locale: string, options: Intl.DateTimeFormatOptions): string {
  const parts = new Intl.DateTimeFormat(locale, options).formatToParts(date);
  return parts.find(({ type }) => type === "timeZoneName")!.value;
}
