// What the repairs of flexible crews and of fixed teams share.
import {
  compareSpans,
  isBarred,
  type Problem,
  type Schedule,
  Timetable,
  TYPE_COUNT,
  timeSchedule,
} from "@windrow/core/internal";
import { type Fit, type Members, withoutAbsentees } from "./retime.js";

/** The types that the field needs, and of which none of the vehicles is allowed there. */
export function missingTypes(problem: Problem, field: number, vehicles: Members): number[] {
  const has = (type: number): boolean =>
    vehicles.some((vehicle) => problem.vehicleType[vehicle] === type && !isBarred(problem, field, vehicle));
  return [0, 1, 2].filter((type) => problem.needs[field * TYPE_COUNT + type] > 0 && !has(type));
}

export function hasAllTypes(problem: Problem, field: number, vehicles: Members): boolean {
  return missingTypes(problem, field, vehicles).length === 0;
}

/** The first with the least lateness and makespan, among those with the most visits. */
export function bestOf(problem: Problem, schedules: readonly Schedule[]): Schedule {
  const scored = schedules.map((schedule) => ({ schedule, score: timeSchedule(problem, schedule) }));
  return scored.sort((a, b) => b.schedule.length - a.schedule.length || compareSpans(a.score, b.score))[0].schedule;
}

/**
 * Puts the fields that `partial` lacks at its end, silo by silo, each silo with the crew that is free first. That is only
 * a start for the search. At least one of `crews` must fit each field. The crews of `partial` include members who will
 * sit out; those of the result do not.
 */
export function appendMissing(problem: Problem, partial: Schedule, crews: readonly Members[], fit: Fit): Schedule {
  const seated = withoutAbsentees(problem, partial, fit);
  const placed = new Set(seated.map(({ field }) => field));
  const missing = [...problem.demand.keys()].filter((field) => !placed.has(field));
  if (missing.length === 0) return seated;
  const timetable = new Timetable(problem);
  for (const visit of seated) timetable.book(visit, timetable.find(visit));
  const { readyAt, silo } = problem;
  let last: Members | undefined;
  const appended = missing
    .sort((a, b) => silo[a] - silo[b] || readyAt[a] - readyAt[b])
    .map((field, index) => {
      const staysOn = last && silo[field] >= 0 && silo[field] === silo[missing[index - 1]] && fit(field, last) === last;
      const options = (staysOn ? [last as Members] : crews).flatMap((crew) => {
        const vehicles = fit(field, crew);
        const visit = vehicles && { field, vehicles: vehicles.filter((vehicle) => !isBarred(problem, field, vehicle)) };
        return visit ? { vehicles, visit, slot: timetable.find(visit, false) } : [];
      });
      const { vehicles, visit, slot } = options.reduce((best, other) =>
        other.slot.end < best.slot.end ? other : best,
      );
      timetable.book(visit, slot);
      last = vehicles;
      return { field, vehicles };
    });
  return withoutAbsentees(problem, [...partial.filter(({ field }) => placed.has(field)), ...appended], fit);
}
