// A date with or without a time of day. Once read, it is text such as `2026-09-21` or `2026-09-21T14:30`.

import { type DateOrder, readDate, splitTime } from "@windrow/core/calendar";
import { say, showDate } from "@windrow/core/internal";

export interface DateContext {
  /** Completes a date that has none. */
  readonly year?: number;
  readonly order?: DateOrder;
}

/** Such as `28.9.2026 8:00-12:00`, whose end would pass for an offset from UTC. */
export const SPAN_OF_HOURS = /^(.*\s\d{1,2}:\d\d) ?[-–] ?(\d{1,2}:\d\d(?: ?uhr)?)$/i;

/** The problem is in words that follow the quoted text. */
export function readMoment(
  text: string,
  context: DateContext,
): { moment: string } | { problem: string; lacksOrder?: true } {
  if (SPAN_OF_HOURS.test(text.slice(0, 200))) return { problem: say`has two times; give one` };
  const { rest, time } = splitTime(text);
  const reading = readDate(rest, context);
  if ("problem" in reading) {
    return reading.lacksOrder
      ? { ...reading, problem: say`${reading.problem}, or give --date-order dmy or mdy` }
      : reading;
  }
  if (!time) return { moment: reading.date };
  const minutes = Math.round(time.minutes);
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, "0");
  return { moment: `${reading.date}T${twoDigits(minutes / 60)}:${twoDigits(minutes % 60)}${time.offset ?? ""}` };
}

export function dateOf(moment: string): string {
  return moment.slice(0, "2026-09-21".length);
}

export function isWholeDay(moment: string): boolean {
  return moment === dateOf(moment);
}

export function showMoment(moment: string): string {
  return showDate(moment.replace("T", " "));
}
