// Dates and times of day as people type them.

import { DateTime } from "luxon";
import { say } from "../common/wording.js";
import { WEEKDAYS } from "../schema/farm-details.js";

/** A date, or why the text is none, in words that follow the quoted text. */
export type DateReading = { readonly date: string } | { readonly problem: string; readonly lacksOrder?: true };

export type DateOrder = "dmy" | "mdy";

const MONTHS = [
  /^(jan|jän)/,
  /^f[eé][bv]/,
  /^(mar|mär|mrz|maer|maa|mrt)/,
  /^a[pv]r/,
  /^(may|ma[ij]|mei)/,
  /^jui?n/,
  /^jui?l/,
  /^(aug|ao[uû])/,
  /^sep/,
  /^(oct|okt)/,
  /^nov/,
  /^(d[eé]c|dez)/,
];
/** In English, German, Dutch, Danish and French. */
const WEEKDAY_NAMES = (
  "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag " +
  "sonnabend sonntag maandag dinsdag woensdag donderdag vrijdag zaterdag zondag mandag tirsdag onsdag torsdag fredag " +
  "lørdag søndag lundi mardi mercredi jeudi vendredi samedi dimanche weds"
).split(" ");
/** "Mar" is a month, and "to" may be no Danish Thursday. */
const LEADING_WORD = /^(?!(?:mar|to)\b)(\p{L}{2,})\.?,?\s+(?:den |d\. )?/u;
const TRAILING_TIME =
  /(?:^|t|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*(am|pm|uhr)?\s*(z|[+-]\d\d(?::?\d\d)?)?$/;
const LONGEST_MOMENT = 64;

function noDate(): DateReading {
  return { problem: say`is no date; write it like 2026-09-21 or 21.09.2026` };
}

function dateOf(year: number | undefined, month: number, day: number): DateReading {
  if (year === undefined) return { problem: say`has no year; write it like 2026-09-21` };
  const date = DateTime.utc(year < 100 ? 2000 + year : year, month, day).toISODate();
  return date === null ? noDate() : { date };
}

/** The order that a date with slashes or dashes proves by a part above 12. */
export function orderShownBy(text: string): DateOrder | undefined {
  const parts = /^(\d{1,2})[/-](\d{1,2})[/-]/.exec(text.trim());
  if (!parts) return undefined;
  if (Number(parts[1]) > 12) return "dmy";
  return Number(parts[2]) > 12 ? "mdy" : undefined;
}

/** Reads a date without a time of day. `year` completes a date that has none; `order` settles 01/02/2026. */
export function readDate(typed: string, context: { year?: number; order?: DateOrder } = {}): DateReading {
  if (typed.length > LONGEST_MOMENT) return noDate();
  const text = typed
    .trim()
    .toLowerCase()
    .replace(LEADING_WORD, (all, word) => (WEEKDAY_NAMES.some((name) => name.startsWith(word)) ? "" : all));
  const yearOf = (digits: string | undefined): number | undefined => (digits ? Number(digits) : context.year);
  const monthOf = (name: string): number => MONTHS.findIndex((month) => month.test(name)) + 1;

  const yearFirst = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return dateOf(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3]));
  const dotted = /^(\d{1,2})\. ?(\d{1,2})\. ?(\d{4}|\d\d)?$/.exec(text);
  if (dotted) return dateOf(yearOf(dotted[3]), Number(dotted[2]), Number(dotted[1]));
  const dayFirst = /^(\d{1,2})(?:st|nd|rd|th|er)?[. -]+(\p{L}+)[., -]*(\d{4}|\d\d)?$/u.exec(text);
  if (dayFirst) return dateOf(yearOf(dayFirst[3]), monthOf(dayFirst[2]), Number(dayFirst[1]));
  const monthFirst = /^(\p{L}+)\.? (\d{1,2})(?:st|nd|rd|th)?(?:,? (\d{4}))?$/u.exec(text);
  if (monthFirst) return dateOf(yearOf(monthFirst[3]), monthOf(monthFirst[1]), Number(monthFirst[2]));

  const slashed = /^(\d{1,2})[/-](\d{1,2})[/-](\d{4}|\d\d)$/.exec(text);
  if (!slashed) return noDate();
  const [first, second] = [Number(slashed[1]), Number(slashed[2])];
  const order = context.order ?? orderShownBy(text);
  if (order === undefined && first !== second) {
    return { problem: say`could have the day or the month first; write it like 2026-09-21`, lacksOrder: true };
  }
  return order === "mdy" ? dateOf(yearOf(slashed[3]), first, second) : dateOf(yearOf(slashed[3]), second, first);
}

/** The weekday that such as `Sun`, `sunday` or `Sundays` names. */
export function weekdayNamed(text: string): (typeof WEEKDAYS)[number] | undefined {
  const stem = text.trim().toLowerCase().replace(/days$/, "day");
  return WEEKDAYS.find((name) => stem.length >= 3 && name.startsWith(stem));
}

export interface TimeOfDay {
  /** Since midnight, as the clock on the wall shows it. */
  readonly minutes: number;
  /** `Z` or such as `+02:00`, if the text gives one. */
  readonly offset?: string;
}

/** Takes a time of day off the end of a text. */
export function splitTime(typed: string): { readonly rest: string; readonly time?: TimeOfDay } {
  const text = typed.trim().toLowerCase();
  const match = text.length > LONGEST_MOMENT ? null : TRAILING_TIME.exec(text);
  if (!match) return { rest: text };
  const [, hours, minutes, seconds = "0", half, offset] = match;
  const hour = half === "am" || half === "pm" ? (Number(hours) % 12) + (half === "pm" ? 12 : 0) : Number(hours);
  const total = hour * 60 + Number(minutes) + Number(seconds) / 60;
  if (Number(minutes) > 59 || Number(seconds) > 59 || total > 24 * 60) return { rest: text };
  return { rest: text.slice(0, match.index), time: { minutes: total, offset: offset?.toUpperCase() } };
}
