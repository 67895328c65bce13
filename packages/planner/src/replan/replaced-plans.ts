// What the new instance remembers of the plans before it, for the call list and for calendars that must be put right.
import { type Field, type FleetVehicle, type Instance, listVehicles, type Plan, type Visit } from "@windrow/core";
import type { Clock } from "@windrow/core/calendar";
import { type History, membersOf, type ReplacedPlan, versionOf } from "@windrow/core/internal";

/**
 * Somebody may have missed a version, and still hold an older plan's events. So of those plans, the visits are kept that
 * lie ahead and have an event which the latest lacks, or has sooner.
 */
function stillOutstanding(old: Instance, clock: Clock | undefined, latest: ReplacedPlan, at: number): ReplacedPlan[] {
  const visits = new Map(latest.visits.map((visit) => [visit.field, visit]));
  // A calendar has an event for each day of a visit.
  const days = ({ start, end }: Visit): number => (clock?.covers(end) ? clock.daysBetween(start, end).length : 0);
  const plans: ReplacedPlan[] = [];
  for (const plan of old.calendar ? (old.history?.replaced ?? []) : []) {
    const isSameCalendar = JSON.stringify(plan.calendar) === JSON.stringify(latest.calendar);
    const isCovered = (visit: Visit, later: Visit | undefined): boolean =>
      isSameCalendar &&
      later !== undefined &&
      later.start >= visit.start &&
      later.end >= visit.end &&
      days(visit) <= days(later) &&
      membersOf(visit.crew).every((id) => membersOf(later.crew).includes(id));
    const kept = plan.visits.filter((visit) => visit.end > at && !isCovered(visit, visits.get(visit.field)));
    if (kept.length > 0) plans.push({ ...plan, visits: kept });
  }
  return plans;
}

export interface Outcome {
  readonly at: number;
  /** Whether the field's visit did not end as planned, or is still to. */
  isOpen(field: string): boolean;
  /** Those on which no work was done. */
  readonly dropped: readonly Field[];
  readonly fleet: readonly FleetVehicle[];
}

export function replacedPlansOf(
  old: Instance,
  clock: Clock | undefined,
  plan: Plan,
  { at, isOpen, dropped, fleet }: Outcome,
): Pick<History, "version" | "replaced" | "dropped" | "lost"> {
  const { history, calendar } = old;
  const visits = plan.visits
    .filter(({ field }) => isOpen(field))
    .map(({ field, start, end, crew }) => ({ field, start, end, crew }));
  const latest = { at: history?.at ?? 0, makespan: plan.makespan, visits, calendar };
  const gone = [...(history?.dropped ?? []), ...dropped.map(({ boundary: _, ...field }) => field)];
  const lost = [...(history?.lost ?? []), ...listVehicles(old.fleet)]
    .filter(({ id }) => !fleet.some((vehicle) => vehicle.id === id))
    .map(({ id, name, type }) => ({ id, name, type }));
  return {
    version: versionOf(old) + 1,
    replaced: [latest, ...stillOutstanding(old, clock, latest, at)],
    dropped: gone.length > 0 ? gone : undefined,
    lost: lost.length > 0 ? lost : undefined,
  };
}
