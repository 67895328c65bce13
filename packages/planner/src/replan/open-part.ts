// The part of a replanning that is searched: all but the frozen visits.
import { afterVisits, type Problem, type Schedule } from "@windrow/core/internal";
import type { Precedence } from "./moves.js";
import type { OldPlan } from "./old-plan.js";
import type { SearchSetup } from "./search-setup.js";

export interface OpenPart {
  /** Its fields have their own numbers, and so have those in all that follows. */
  readonly problem: Problem;
  /** Of the old plan. */
  readonly visits: Schedule;
  /** Without the visits whose place an event has put in question. */
  readonly settled: Schedule;
  readonly precedences: readonly Precedence[];
  /** From a schedule for all remaining work, and back. */
  partOf(schedule: Schedule): Schedule;
  wholeOf(schedule: Schedule): Schedule;
}

export function openPartOf(old: OldPlan, { frozen, kept }: SearchSetup): OpenPart {
  const isFrozen = new Set(frozen.map(({ field }) => field));
  const fields = [...old.problem.demand.keys()].filter((field) => !isFrozen.has(field));
  const numbers = new Map(fields.map((field, number) => [field, number]));
  const partOf = (schedule: Schedule): Schedule =>
    schedule.flatMap((visit) =>
      numbers.has(visit.field) ? { ...visit, field: numbers.get(visit.field) as number } : [],
    );
  return {
    problem: frozen.length > 0 ? afterVisits(old.problem, frozen, fields, kept) : old.problem,
    visits: partOf(old.visits),
    settled: partOf(
      old.visits.filter(({ field }) => !old.postponed.has(field) || old.precedences.flat().includes(field)),
    ),
    precedences: old.precedences.map(([first, second]) => [
      numbers.get(first) as number,
      numbers.get(second) as number,
    ]),
    partOf,
    wholeOf: (schedule) => [...frozen, ...schedule.map((visit) => ({ ...visit, field: fields[visit.field] }))],
  };
}
