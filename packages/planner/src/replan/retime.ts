// Fits the crews of a schedule to the rules, after events or an insertion have moved its visits in time.
import {
  type Assignment,
  canSitOut,
  isBarred,
  type Problem,
  type Schedule,
  SLIP,
  type Slot,
  Timetable,
  visitByTeam,
} from "@windrow/core/internal";

export type Members = readonly number[];

/** Makes a crew able to serve a field at any time, however late, or gives undefined. */
export type Fit = (field: number, vehicles: Members) => Members | undefined;

function visitBy(problem: Problem, timetable: Timetable, visit: Assignment): [Assignment, Slot] | undefined {
  const { field, vehicles, notBefore = 0 } = visit;
  const allowed = { ...visit, vehicles: vehicles.filter((vehicle) => !isBarred(problem, field, vehicle)) };
  const slot = timetable.find(allowed);
  if (slot.start > timetable.find(allowed, false).start)
    return visitByTeam(problem, timetable, vehicles, field, notBefore);
  return slot.end < Infinity ? [allowed, slot] : undefined;
}

/**
 * Members who are barred or away sit a visit out, and each crew works one field at a time. A visit that its crew
 * cannot make by then is left out, unless `fit` helps.
 */
export function withoutAbsentees(problem: Problem, schedule: Schedule, fit?: Fit): Schedule {
  if (!canSitOut(problem)) return schedule;
  const timetable = new Timetable(problem);
  const crewsFreeAt = new Map<Members, number>();
  return schedule.flatMap((visit) => {
    const notBefore = Math.max(visit.notBefore ?? 0, crewsFreeAt.get(visit.vehicles) ?? 0);
    const by = (vehicles: Members | undefined): [Assignment, Slot] | undefined =>
      vehicles && visitBy(problem, timetable, { ...visit, vehicles, notBefore });
    const made = by(visit.vehicles) ?? by(fit?.(visit.field, visit.vehicles));
    if (!made) return [];
    timetable.book(...made);
    crewsFreeAt.set(visit.vehicles, made[1].end);
    return made[0];
  });
}

/** The same times, with a `notBefore` only where it delays a visit. So the others can move up when the order changes. */
export function withoutIdleDelays(problem: Problem, schedule: Schedule): Schedule {
  const timetable = new Timetable(problem);
  return schedule.map((visit) => {
    const { notBefore: _, ...prompt } = visit;
    const [slot, earliest] = [timetable.find(visit), timetable.find(prompt)];
    const isIdle = earliest.start >= slot.start * (1 - SLIP);
    timetable.book(visit, isIdle ? earliest : slot);
    return isIdle ? prompt : visit;
  });
}
