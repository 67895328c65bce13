import type { Instance } from "@windrow/core";
import type { Clock } from "@windrow/core/calendar";
import { say } from "@windrow/core/internal";
import type { EventCheck } from "./event-check.js";
import type { Events, Moment } from "./events.js";
import { isNone, momentReaderOf } from "./moments.js";
import { type Conversion, calendarAfter, conversionOf, onCalendar } from "./standstill-ahead.js";

/** How the old plan's times relate to what happened. Without a standstill, all three moments are the same. */
export interface Timeline {
  /** The time of replanning. */
  readonly at: number;
  /** The time of the old plan that the work has reached. */
  readonly reached: number;
  /** When the work goes on. */
  readonly resumesAt: number;
  /** A planned end, shifted by the standstill. */
  endOf(time: number): number;
  /** The same for a start, which a standstill at that very moment delays. */
  startOf(time: number): number;
  /** The same clock time after a standstill ahead has changed the calendar. */
  readonly convert: Conversion;
}

function standstillOf({ standstill }: Events, at: number, check: EventCheck): { from: number; until: number } {
  if (isNone(standstill)) return { from: at, until: at };
  if (typeof standstill !== "object") {
    return { from: at - (check.attempt("standstill", () => check.times.length(standstill ?? 0)) ?? 0), until: at };
  }
  const from = check.moment("standstill.from", standstill.from, at) ?? at;
  const until = check.moment("standstill.until", standstill.until, at) ?? at;
  const { show } = check.times;
  if (from > at) {
    const remedy = say`to pause the work ahead, give the instance a calendar; or replan at its beginning`;
    check.report("standstill", say`begins at ${show(from)}, after ${show(at)}; ${remedy}`);
  } else if (until < from) check.report("standstill", say`ends at ${show(until)}, before it begins at ${show(from)}`);
  return { from, until };
}

/** Also gives the instance on the calendar that holds from now on, by which `check` then reads times. */
export async function timelineOf(
  old: Instance,
  time: Moment,
  events: Events,
  check: EventCheck,
): Promise<[Timeline, Instance]> {
  const earliest = old.history?.at ?? 0;
  const at = check.moment("at", time, earliest) ?? earliest;
  if (at < earliest) {
    const [given, last] = [at, earliest].map(check.times.show);
    check.report(
      "at",
      say`${given} is before the last replanning, ${last}; give a later time, or the files from before it`,
    );
  }
  // Every other time counts from this one.
  check.throwProblems();

  const oldClock = check.times.clock;
  const instant = oldClock && events.standstill !== undefined ? check.times.instant(time, earliest) : 0;
  const calendar = calendarAfter(events, { at, instant }, check);
  if (calendar) check.times = await momentReaderOf({ ...old, calendar });
  const convert: Conversion = calendar
    ? conversionOf(oldClock as Clock, check.times.clock as Clock, at)
    : (same) => same;

  const standstill = standstillOf(calendar ? {} : events, at, check);
  const from = Math.max(standstill.from, earliest);
  const until = Math.max(standstill.until, from);
  const timeline: Timeline = {
    at,
    reached: until >= at ? from : at - (until - from),
    resumesAt: Math.max(at, until),
    endOf: (planned) => (planned > from ? planned + (until - from) : planned),
    startOf: (planned) => (planned >= from ? planned + (until - from) : planned),
    convert,
  };
  return [timeline, calendar ? onCalendar(old, calendar, convert) : old];
}
