// What a dispatcher should know of a new plan, beyond what it changes.

import type { Plan } from "@windrow/core";
import { counted, isLeastLateness, say } from "@windrow/core/internal";
import type { SolveOptions } from "../solve.js";
import type { Remainder } from "./remainder.js";
import type { Changes } from "./result.js";

function isLaterThan({ lateness = 0, makespan, timeOrigin = 0 }: Plan, other: number): boolean {
  return !isLeastLateness(lateness, other, makespan - timeOrigin);
}

export function pinWarning(plan: Plan, oldPlan: Plan, options: SolveOptions): string | undefined {
  const isAsked = options.teams !== undefined || options.strategy !== undefined;
  if (isAsked || oldPlan.teams === undefined || oldPlan.teams === plan.teams) return undefined;
  const now = plan.teams === undefined ? say`the number is now free` : say`the remaining work has ${plan.teams}`;
  return say`The old plan was pinned to ${counted(oldPlan.teams, "team")}, but ${now}.`;
}

/** For teams that were kept, and are later than before and than is known to be unavoidable. */
export function keptTeamsWarning(plan: Plan, { late }: Changes, latenessBound: number = 0): string | undefined {
  const before = late?.before.reduce((sum, { lateness }) => sum + lateness, 0) ?? 0;
  if (!isLaterThan(plan, Math.max(before, latenessBound))) return undefined;
  return say`The teams were kept, and the plan has more lateness than before. Others may do better: try --regroup.`;
}

/** For teams that were formed anew, where the fields in progress would otherwise have been frozen. */
export function freezeWarning({ vehicles }: Changes, { progress }: Remainder): string | undefined {
  const leaving = vehicles.filter(
    ({ event, before, after }) => !event && progress.stages.get(before[0]) === "begun" && after[0] !== before[0],
  );
  if (leaving.length === 0) return undefined;
  return say`Fixed teams are formed anew at once, which takes ${counted(leaving.length, "vehicle")} off a field in progress.`;
}

export function latenessWarning(plan: Plan, free: Plan): string | undefined {
  return isLaterThan(plan, free.lateness ?? 0)
    ? say`With a free hand the plan has less lateness: see --choice free.`
    : undefined;
}
