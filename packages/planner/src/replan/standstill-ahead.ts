// Rain that is still to come. It goes into the calendar, where work pauses for it as for a night.

import { type Calendar, type Instance, VEHICLE_TYPES, type Vehicle } from "@windrow/core";
import type { Clock } from "@windrow/core/calendar";
import { say } from "@windrow/core/internal";
import type { EventCheck } from "./event-check.js";
import type { Events, Moment } from "./events.js";
import { isNone } from "./moments.js";

function stored(clock: Clock, instant: number): string {
  return clock.readStored(new Date(instant).toISOString()).toISO({ suppressMilliseconds: true }) as string;
}

/** The calendar that the standstill leads to; undefined if there is none, or if it has begun by `now`. */
export function calendarAfter(
  { standstill }: Events,
  now: { at: number; instant: number },
  check: EventCheck,
): Calendar | undefined {
  const { clock } = check.times;
  if (!clock) return undefined;
  const { standstills = [], ...plain } = clock.calendar;
  if (isNone(standstill)) {
    const isPast = (time: string): boolean => clock.readStored(time).toMillis() < now.instant;
    if (standstills.every(({ to }) => isPast(to)))
      check.warnings.push(say`No standstill lay ahead, so none is lifted.`);
    const past = standstills.filter(({ from }) => isPast(from));
    const ended = past.map(({ from, to }) => ({ from, to: isPast(to) ? to : stored(clock, now.instant) }));
    return ended.length > 0 ? { ...plain, standstills: ended } : plain;
  }
  if (typeof standstill !== "object") return undefined;
  const read = (key: "from" | "until", today: number): number | undefined =>
    check.attempt(`standstill.${key}`, () => check.times.instant(standstill[key], today));
  const from = read("from", now.at);
  check.throwProblems();
  if (from === undefined || from <= now.instant) return undefined;
  // In `tue 14:00..17:00`, the end is on Tuesday too.
  const isRelative = (value: Moment): boolean => String(value).trim().startsWith("+");
  const begins = clock.readStored(stored(clock, from));
  const day = isRelative(standstill.until) ? now.at : clock.openingOn(begins);
  const until = read("until", day) ?? Infinity;
  if (until <= from)
    check.report("standstill", say`ends before it begins; if it lasts into another day, name that day`);
  check.throwProblems();
  const calendar = { ...plain, standstills: [...standstills, { from: stored(clock, from), to: stored(clock, until) }] };
  if (clock.minutesAt(begins) === clock.minutesAt(clock.readStored(stored(clock, until)))) {
    check.warnings.push(say`The standstill falls outside the working hours, and changes nothing.`);
  }
  return calendar;
}

/** From a working minute on one calendar to the one with the same clock time on another. */
export type Conversion = (time: number, edge: "start" | "end") => number;

export function conversionOf(from: Clock, to: Clock, at: number): Conversion {
  return (time, edge) => (time <= at || !from.covers(time) ? time : to.minutesAt(from.timeAt(time, edge)));
}

/** The instance on another calendar. Dates and absences keep their clock time. */
export function onCalendar(instance: Instance, calendar: Calendar, convert: Conversion): Instance {
  const moved = (time: number | undefined, edge: "start" | "end"): number | undefined => time && convert(time, edge);
  const vehicleOn = (vehicle: Vehicle): Vehicle => ({
    ...vehicle,
    availableAt: moved(vehicle.availableAt, "start"),
    away: vehicle.away
      ?.map(({ from, to }) => ({ from: convert(from, "start"), to: moved(to, "end") }))
      .filter(({ from, to = Infinity }) => to > from),
  });
  const fleet = { ...instance.fleet };
  for (const type of VEHICLE_TYPES) {
    const entry = fleet[type];
    if (Array.isArray(entry)) fleet[type] = entry.map(vehicleOn);
  }
  const fields = instance.fields.map((field) => ({
    ...field,
    readyAt: moved(field.readyAt, "start"),
    dueAt: moved(field.dueAt, "end"),
  }));
  return { ...instance, calendar, fleet, fields };
}
