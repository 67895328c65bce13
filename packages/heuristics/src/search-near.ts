import type { Run } from "@windrow/core/internal";
import type { Schedule } from "@windrow/core/kernel";
import { NEAR_PLAN, POLISHING } from "./alns/parameters.js";
import { Budget, isOutOfReach } from "./coordination/budget.js";
import { SearchCoordinator } from "./coordination/coordinator.js";
import { DispatchChain } from "./coordination/dispatch-chain.js";
import { searchesInThisThread } from "./coordination/lane.js";
import { teamCountOf } from "./coordination/race-dispatch.js";
import { ruleOf } from "./coordination/race-splits.js";
import { countCandidates, successiveHalving } from "./coordination/successive-halving.js";
import type { Baseline } from "./dispatch/baseline.js";
import { teamsWithThoseAtHome } from "./teams/team-plan.js";

/**
 * The ALNS with a price on changes to an old plan, for all of the run's time.
 *
 * @param start - A complete schedule of the run's strategy.
 * @param keptTeams - Fixed teams that must stay as they are.
 * @returns The best schedule by lateness, and then by the objective with those prices; `start` if it cannot be searched.
 */
export async function searchNear(
  run: Run,
  baseline: Baseline,
  start: Schedule,
  keptTeams?: readonly (readonly number[])[],
): Promise<Schedule> {
  const { problem, settings } = run;
  if (problem.fieldCount === 0 || run.isCutOff) return start;
  const teams = keptTeams ?? (settings.teams ? teamsWithThoseAtHome(problem, start, settings.teams) : undefined);
  const rule = keptTeams ? "kept" : ruleOf(run);
  const rules = { rule, isFlexible: settings.strategy === "flexible", baseline } as const;
  const chain = DispatchChain.from(problem, start, keptTeams?.length ?? teamCountOf(run), rules, teams);
  if (!chain) return start;

  const { each, most } = NEAR_PLAN.iterationsPerPair;
  const enough = most * problem.fieldCount ** 2;
  const isInThisThread = searchesInThisThread() || enough <= POLISHING.mostDispatchedInThisThread;
  const workers = isInThisThread ? 1 : settings.workers;
  const coordinator = new SearchCoordinator(run, { workers, isInThisThread });
  // A proof of the makespan says nothing of the changes.
  coordinator.isPolish = true;
  const paced = isOutOfReach(settings.iterations, run.remaining, workers) ? Infinity : settings.iterations;
  const budget = new Budget(run.remaining, paced).atMost(enough, workers);
  const count = countCandidates(coordinator, budget, each * Math.max(problem.fieldCount, NEAR_PLAN.leastFields) ** 2);
  const candidates = Array.from({ length: count }, () => chain.fork("best"));
  await successiveHalving(coordinator, candidates, budget, { iterations: 0, reheat: NEAR_PLAN.reheat });
  return (coordinator.best ?? chain.best).schedule;
}
