// What a dispatcher should know of a new plan, beyond what it changes.
import type { Plan } from "@windrow/core";
import { isLeastLateness, plural } from "@windrow/core/internal";
import type { SolveOptions } from "../solve.js";
import type { Remainder } from "./remainder.js";
import type { Changes } from "./result.js";

function isLaterThan({ lateness = 0, makespan, timeOrigin = 0 }: Plan, other: number): boolean {
  return !isLeastLateness(lateness, other, makespan - timeOrigin);
}

export function pinWarning(plan: Plan, oldPlan: Plan, options: SolveOptions): string | undefined {
  const isAsked = options.teams !== undefined || options.strategy !== undefined;
  if (isAsked || oldPlan.teams === undefined || oldPlan.teams === plan.teams) return undefined;
  const now = plan.teams === undefined ? "the number is now free" : `the remaining work has ${plan.teams}`;
  return `The old plan was pinned to ${plural(oldPlan.teams, "team")}, but ${now}.`;
}

/** For teams that were kept, and are later than before and than is known to be unavoidable. */
export function keptTeamsWarning(plan: Plan, { late }: Changes, latenessBound: number = 0): string | undefined {
  const before = late?.before.reduce((sum, { lateness }) => sum + lateness, 0) ?? 0;
  if (!isLaterThan(plan, Math.max(before, latenessBound))) return undefined;
  return "The teams were kept, and the plan has more lateness than before. Others may do better: try --regroup.";
}

/** For teams that were formed anew, where the fields in progress would otherwise have been frozen. */
export function freezeWarning({ vehicles }: Changes, { progress }: Remainder): string | undefined {
  const leaving = vehicles.filter(
    ({ event, before, after }) => !event && progress.stages.get(before[0]) === "begun" && after[0] !== before[0],
  );
  if (leaving.length === 0) return undefined;
  return `Fixed teams are formed anew at once, which takes ${plural(leaving.length, "vehicle")} off a field in progress.`;
}

export function latenessWarning(plan: Plan, free: Plan): string | undefined {
  return isLaterThan(plan, free.lateness ?? 0)
    ? "With a free hand the plan has less lateness: see --choice free."
    : undefined;
}
