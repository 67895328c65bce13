// Which of the old plan's visits no search may touch.

import { InputError } from "@windrow/core";
import { type Assignment, type Problem, quote, type Schedule, SLIP, say, Timetable } from "@windrow/core/internal";
import { hasAllTypes } from "./crews.js";
import type { Moment } from "./events.js";
import { isNone, momentReaderOf } from "./moments.js";
import type { Precedence } from "./moves.js";
import type { Remainder } from "./remainder.js";

/** The time up to which visits are frozen, beside those in progress; undefined if not even those are. */
export async function freezeOf(
  freeze: Moment | undefined,
  { instance, timeline, clock }: Remainder,
): Promise<number | undefined> {
  const refuse = (message: string): never => {
    throw new InputError([{ path: "freeze", message }]);
  };
  if (freeze === undefined) return -Infinity;
  if (isNone(freeze)) return undefined;
  if (String(freeze).trim().toLowerCase() === "today") {
    // What begins at closing time begins on the next day.
    return clock
      ? clock.closingAfter(timeline.at) - 1e-6
      : refuse(say`"today" needs a calendar; give a length of time instead`);
  }
  const { length } = await momentReaderOf(instance);
  try {
    return timeline.at + length(typeof freeze === "string" ? freeze.replace(/^\s*\+/, "") : freeze);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refuse(say`${error.message}, or ${quote("today")} or ${quote("none")}`);
  }
}

/** What `fieldsToFreeze` needs of the old plan. */
interface Planned {
  readonly problem: Problem;
  readonly visits: Schedule;
  readonly precedences: readonly Precedence[];
  readonly away: ReadonlySet<number>;
  readonly postponed: ReadonlySet<number>;
}

/** The visits in progress and those that begin by `until`, but for any that an event stops. */
export function fieldsToFreeze(
  { problem, visits, precedences, away, postponed }: Planned,
  inProgress: ReadonlySet<number>,
  until: number,
): Set<number> {
  const moved = new Set(precedences.map(([first]) => first));
  // A job that is moved ahead lifts the freeze from its crew's later visits.
  const diverted = new Set<number>();
  const isFrozen = ({ field, vehicles, notBefore = 0 }: Assignment): boolean => {
    if (moved.has(field) || vehicles.some((vehicle) => diverted.has(vehicle))) {
      for (const vehicle of vehicles) diverted.add(vehicle);
      return false;
    }
    const isWanted = inProgress.has(field) || problem.timeOrigin + notBefore <= until;
    const isPutOff = postponed.has(field) && problem.readyAt[field] > notBefore;
    const present = vehicles.filter((vehicle) => !away.has(vehicle) || problem.availableAt[vehicle] <= notBefore);
    return isWanted && !isPutOff && hasAllTypes(problem, field, present);
  };
  return new Set(visits.filter(isFrozen).map(({ field }) => field));
}

/**
 * The frozen visits as the repair has made them. One is let go if its crew would stand idle for an absence for longer
 * than the field takes, and so is any that follows a visit which is not frozen.
 */
export function frozenPart(
  problem: Problem,
  repaired: Schedule,
  { frozen, visits }: { readonly frozen: ReadonlySet<number>; readonly visits: Schedule },
): Schedule {
  const timetable = new Timetable(problem);
  const planned = new Map(visits.map(({ field, notBefore }) => [field, notBefore]));
  const isFree = new Uint8Array(problem.vehicleCount);
  return repaired.filter((visit) => {
    const { field, vehicles } = visit;
    if (frozen.has(field) && vehicles.every((vehicle) => isFree[vehicle] === 0)) {
      const slot = timetable.find(visit);
      const wait = slot.start - timetable.find({ ...visit, notBefore: planned.get(field) }, false).start;
      if (wait <= Math.max(slot.end - slot.start, SLIP * slot.end)) {
        timetable.book(visit, slot);
        return true;
      }
    }
    for (const vehicle of vehicles) isFree[vehicle] = 1;
    return false;
  });
}
