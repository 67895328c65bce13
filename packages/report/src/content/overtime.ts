// A plan counts working minutes, so closing time may cut a few of them off a field. Nobody drives out for those: in all
// that is handed out, they are worked with the rest, outside the hours. No other time moves.
import type { Itinerary, Visit } from "@windrow/core";
import { absenceDuring, membersOf, OVERTIME_MINUTES } from "@windrow/core/internal";
import type { DayPart, Times } from "../draw/times.js";
import type { CheckedPlan, Job } from "./checked-plan.js";

function isShort({ from, to }: DayPart): boolean {
  return to - from <= OVERTIME_MINUTES;
}

/**
 * A visit by its days. A short rest is finished in the evening, and a short beginning is made up before the next
 * opening, unless the crew is at work already.
 */
export function partsWithOvertime(
  times: Times,
  { start, end }: Pick<Visit, "start" | "end">,
  isUnderWay: boolean = false,
): DayPart[] {
  const parts = times.partsOf(start, end);
  if (parts.length > 1 && isShort(parts[parts.length - 1]))
    parts.splice(-2, 2, { ...parts[parts.length - 2], to: end });
  if (parts.length > 1 && isShort(parts[0]) && !isUnderWay) parts.splice(0, 2, { ...parts[1], from: start });
  return parts;
}

/** By job. A whole field is done the evening before, too, if its crew would come out for nothing else. */
export function workOf({ instance: { history }, jobs, evaluation }: CheckedPlan, times: Times): DayPart[][] {
  const begun = new Set(history?.work.map(({ field }) => field));
  const work = jobs.map(({ visit }) =>
    partsWithOvertime(times, visit, begun.has(visit.field) && visit.start <= (history?.at ?? 0) + 1),
  );
  if (!times.hasCalendar) return work;
  const itineraries = new Map(evaluation.itineraries.map((itinerary) => [itinerary.vehicle.id, itinerary]));

  const isLeftOver = ({ index, visit, field }: Job, day: number): boolean => {
    const opens = times.frame.days[day].from;
    if (day === 0 || visit.end > opens + OVERTIME_MINUTES || (field.readyAt ?? 0) >= opens) return false;
    const canStayOn = ({ vehicle, stops }: Itinerary): boolean => {
      const stop = stops.findIndex((one) => one.visit === index);
      const before = stop > 0 ? work[stops[stop - 1].visit].at(-1) : undefined;
      const goesOn = stops
        .slice(stop + 1)
        .some(({ start, end }) => times.dayAt(start, "start") === day && end > opens + OVERTIME_MINUTES);
      return (
        before?.day === day - 1 &&
        visit.start - before.to <= OVERTIME_MINUTES &&
        !goesOn &&
        !absenceDuring(vehicle, before.to, visit.end)
      );
    };
    return membersOf(visit.crew).every((id) => canStayOn(itineraries.get(id) as Itinerary));
  };
  for (const job of jobs) {
    const [part] = work[job.index];
    const isInTheMorning = part.from >= times.frame.days[part.day].from;
    if (isInTheMorning && isLeftOver(job, part.day)) work[job.index] = [{ ...part, day: part.day - 1 }];
  }
  return work;
}

/** The minutes of a part that lie before its day opens, and after it closes. */
export function overtimeOf(times: Times, { day, from, to }: DayPart): { early: number; late: number } {
  const { from: opens = from, to: closes = to } = times.frame.days.at(day) ?? {};
  return { early: Math.max(0, Math.round(opens - from)), late: Math.max(0, Math.round(to - Math.max(from, closes))) };
}
