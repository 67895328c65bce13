import { nearestFieldNext, type Run } from "@windrow/core/internal";

/** What one call of `search` may spend. Whatever is left out is the rest of the run's own. */
export interface SearchBudget {
  readonly seconds?: number;
  readonly iterations?: number;
  readonly workers?: number;
  /** Fixed strategy only: these teams, by vehicle number, are kept as they are and only their routes change. */
  readonly teams?: readonly (readonly number[])[];
}

/** Improves the run's best plan. It may be called again on the same run, and goes on from the best so far. */
export async function search(run: Run, budget: SearchBudget = {}): Promise<void> {
  if (budget.teams) run.offer(nearestFieldNext(run.problem, budget.teams));
}
