import type { Plan, Visit } from "@windrow/core";
import {
  type Assignment,
  compileProblem,
  hasRules,
  membersOf,
  type Problem,
  type Schedule,
} from "@windrow/core/internal";
import { classOf, teamsIn } from "../vehicles.js";
import { fieldsToFreeze } from "./freeze.js";
import { type Precedence, withMoves } from "./moves.js";
import type { Remainder } from "./remainder.js";

/** What the old plan says of the remaining work, in the numbers of the new instance. Lost vehicles are left out. */
export interface OldPlan {
  readonly problem: Problem;
  /** The visits that were still to end, each with its start and pace. A crew may now lack a type that it needs. */
  readonly visits: Schedule;
  /** The fields whose visits are to stay as they are. They come first. */
  readonly frozen: ReadonlySet<number>;
  /** What moves by hand demand. `visits` has them already. */
  readonly precedences: readonly Precedence[];
  /** By vehicle: equal for those that can take each other's place. */
  readonly classes: readonly string[];
  /** Every crew or fixed team that has worked or was to, the latest first, and whether it has lost a member since the last plan. */
  readonly crews: readonly { readonly vehicles: readonly number[]; readonly hasLoss: boolean }[];
  readonly away: ReadonlySet<number>;
  readonly added: ReadonlySet<number>;
  readonly postponed: ReadonlySet<number>;
}

/** Those that are under way, by their numbers. A crew that is said to be on one field is on no other. */
function fieldsInProgress(plan: Plan, { progress }: Remainder, numbers: ReadonlyMap<string, number>): Set<number> {
  const { stages, stillOn } = progress;
  const elsewhere = new Set(plan.visits.flatMap(({ field, crew }) => (stillOn.has(field) ? membersOf(crew) : [])));
  const visits = plan.visits.filter(
    ({ field, crew }) =>
      stillOn.has(field) || (stages.get(field) === "begun" && !membersOf(crew).some((id) => elsewhere.has(id))),
  );
  return new Set(visits.flatMap(({ field }) => numbers.get(field) ?? []));
}

/** `frozenUntil` is as `freezeOf` gives it. */
export function oldPlanOf(plan: Plan, remainder: Remainder, frozenUntil: number | undefined): OldPlan {
  const { instance, timeline, progress, vehicles, postponed } = remainder;
  const fieldNumbers = new Map(instance.fields.map(({ id }, number) => [id, number]));
  const vehicleNumbers = new Map(vehicles.map(({ vehicle }, number) => [vehicle.id, number]));
  const present = (ids: readonly string[]): number[] => ids.flatMap((id) => vehicleNumbers.get(id) ?? []);
  const numbered = (ids: Iterable<string>): number[] => [...ids].flatMap((id) => fieldNumbers.get(id) ?? []);
  const withEvent = (name: string): Set<number> =>
    new Set(vehicles.flatMap(({ event }, number) => (event === name ? number : [])));

  const earlier = (instance.history?.work ?? []).flatMap(({ crew }) =>
    crew ? { vehicles: present(membersOf(crew)) } : [],
  );
  const teams = plan.strategy === "fixed" ? teamsIn(plan) : undefined;
  const crews = plan.visits.map(({ crew }) => {
    const ids = teams?.get(membersOf(crew)[0]) ?? membersOf(crew);
    const members = present(ids);
    return { vehicles: members, hasLoss: members.length < ids.length };
  });
  const problem = compileProblem(instance);
  const assignmentOf = ({ field, crew, start, utilization }: Visit): Assignment => ({
    field: fieldNumbers.get(field) as number,
    vehicles: present(membersOf(crew)),
    notBefore:
      Math.max(timeline.resumesAt, progress.stillOn.has(field) ? 0 : timeline.startOf(start)) - problem.timeOrigin,
    utilization,
  });
  const inProgress = fieldsInProgress(plan, remainder, fieldNumbers);
  const open = plan.visits.filter(({ field }) => progress.stages.get(field) !== "finished" && fieldNumbers.has(field));
  const moves = remainder.moves.map(({ job, fields, harvester, beside, isAfter }) => ({
    job,
    isAfter,
    fields: numbered(fields),
    harvester: harvester === undefined ? undefined : vehicleNumbers.get(harvester),
    beside: beside && numbered(beside),
  }));
  const planned = withFirst(open.map(assignmentOf), inProgress);
  const { visits, precedences } = withMoves(
    problem,
    planned,
    moves,
    frozenUntil === undefined ? new Set() : inProgress,
  );
  const old = {
    problem,
    visits,
    precedences,
    classes: vehicles.map(({ vehicle }) => classOf(instance, vehicle)),
    crews: [...earlier.map((crew) => ({ ...crew, hasLoss: false })), ...crews].reverse(),
    away: withEvent("away"),
    added: withEvent("added"),
    postponed: new Set(numbered(postponed)),
  };
  if (frozenUntil === undefined) return { ...old, frozen: new Set() };
  const frozen = fieldsToFreeze(old, inProgress, frozenUntil);
  return { ...old, visits: withFirst(visits, frozen), frozen };
}

function withFirst(visits: Schedule, fields: ReadonlySet<number>): Schedule {
  return visits.toSorted((a, b) => Number(fields.has(b.field)) - Number(fields.has(a.field)));
}

/**
 * The ways to go on with old visits: crews may wait for a postponed field or go on without it. Under the rules, a late
 * start or a slow pace may have been chosen for a silo's sake, so the visits are also tried with their old times.
 */
export function variantsOf({ problem, postponed, frozen, precedences }: OldPlan, visits: Schedule): Schedule[] {
  const prompt = visits.map((visit) =>
    frozen.has(visit.field) ? visit : { field: visit.field, vehicles: visit.vehicles },
  );
  const variants = hasRules(problem) ? [visits, prompt] : [prompt];
  const isSkipped = (field: number): boolean =>
    postponed.has(field) && !frozen.has(field) && !precedences.flat().includes(field);
  if (postponed.size === 0) return variants;
  return [...variants, ...variants.map((all) => all.filter(({ field }) => !isSkipped(field)))];
}
