// A vehicle's absences, from clock time to working minutes.

import type { Absence } from "@windrow/core";
import { splitTime } from "@windrow/core/calendar";
import { askFor, quote, say } from "@windrow/core/internal";
import { type DateContext, dateOf, isWholeDay, readMoment, SPAN_OF_HOURS, showMoment } from "../common/moments.js";
import type { Dates } from "./farm-calendar.js";
import type { FarmVehicle } from "./schema.js";

/** Two moments. Without the first it has begun already, and without the second it never ends. */
export interface Period {
  readonly from?: string;
  readonly to?: string;
}

/** Two dates with a word or a dash between them. A bare hyphen counts only between dates such as `26.9.` */
const SPAN = /^(.{1,64}?)(?: (?:to|until|bis|-) | ?(?:–|\.\.(?!\.)) ?|(?<=\.\d{0,4})-(?=\d\d?\.))(.{1,64})$/i;

/** One day is the period from that day to that day. */
function endsOf(given: string | Period): Period {
  if (typeof given !== "string") return given;
  const [, from = given, to = given] = SPAN.exec(given) ?? SPAN_OF_HOURS.exec(given.slice(0, 200)) ?? [];
  return { from, to };
}

function showPeriod({ from, to }: Period): string {
  if (from !== undefined && from === to) return say`on ${showMoment(from)}`;
  return [from && say`from ${showMoment(from)}`, to && say`until ${showMoment(to)}`].filter(Boolean).join(" ");
}

export function readPeriods(
  away: FarmVehicle["away"],
  context: DateContext,
  report: (message: string) => void,
): Period[] {
  const read = (text: string | undefined): string | undefined => {
    const reading = text === undefined ? { moment: undefined } : readMoment(text, context);
    if ("moment" in reading) return reading.moment;
    report(say`${quote(text ?? "")} under "away" ${reading.problem}`);
    return undefined;
  };
  return [away ?? []].flat().flatMap((given): Period | [] => {
    const ends = endsOf(given);
    const from = read(ends.from);
    if (ends.from !== undefined && from === undefined) return [];
    const isTimeAlone = from !== undefined && ends.to !== undefined && splitTime(ends.to).rest === "";
    const to = read(isTimeAlone ? `${dateOf(from)} ${ends.to}` : ends.to);
    if (ends.from === undefined && ends.to === undefined) report(say`has an absence with neither "from" nor "to"`);
    if (from !== undefined && to !== undefined && (isWholeDay(to) ? to < dateOf(from) : to <= from)) {
      const remedy = from === to ? say`give a whole day, or two times` : say`the end must come after the beginning`;
      report(say`is away ${showPeriod({ from, to })}; ${remedy}`);
    }
    return { from, to };
  });
}

/** Those that take working time away, in order. `input` is their cell of the farm. */
export function absencesOf(
  periods: readonly Period[],
  vehicle: string,
  input: string,
  dates: Dates,
): Absence[] | undefined {
  const absences = periods.flatMap((period): Absence | [] => {
    const [source, absence] = [say`The absence of ${vehicle}`, say`${vehicle} is away ${showPeriod(period)}`];
    if (!dates.clock) {
      throw askFor(
        ["farm.calendar.startDate", input],
        say`${absence}, but the season has no start; give calendar.startDate or --start DATE.`,
      );
    }
    const from = period.from === undefined ? 0 : dates.minutesAt(period.from, "start", source, input);
    if (period.to === undefined) {
      if (from === 0) dates.warn(say`${absence} and never returns, so it does no work. An absence ends with "to".`);
      return { from };
    }
    const to = dates.minutesAt(period.to, "end", source, input);
    if (to > from) return { from, to };
    dates.warn(
      to === 0
        ? say`${absence}, which is before the start and changes nothing.`
        : say`${absence}, which is outside working hours and changes nothing.`,
    );
    return [];
  });
  return absences.length > 0 ? absences.sort((a, b) => a.from - b.from) : undefined;
}
