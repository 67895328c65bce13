import type { Run } from "@windrow/core/internal";
import { nearestFieldNext, type Schedule } from "@windrow/core/kernel";
import { BUDGET, DISPATCH_RACE, POLISHING } from "./alns/parameters.js";
import { Budget, isOutOfReach } from "./coordination/budget.js";
import { SearchCoordinator } from "./coordination/coordinator.js";
import { searchesInThisThread } from "./coordination/lane.js";
import { raceCrews, regroupingShare } from "./coordination/race-crews.js";
import { chainOfKeptTeams, findDispatchedTeams, needsDispatch, raceHandovers } from "./coordination/race-dispatch.js";
import { chainOfTeams, raceSplits } from "./coordination/race-splits.js";
import type { SearchChain } from "./coordination/search-chain.js";
import { successiveHalving } from "./coordination/successive-halving.js";
import { COLD, polishShare, polishWithin } from "./polish.js";

/** What one call of `search` may spend. Whatever is left out is the rest of the run's own. */
export interface SearchOptions {
  readonly seconds?: number;
  readonly iterations?: number;
  readonly workers?: number;
  /** Fixed strategy only: these teams, by vehicle number, are kept as they are and only their routes change. */
  readonly teams?: readonly (readonly number[])[];
  /** With `teams`: a schedule of theirs to start from. */
  readonly start?: Schedule;
  /** Operators to leave out, by name, to measure what they are worth. */
  readonly without?: readonly string[];
  /** Likewise for measuring: the race of fixed teams is left out, and regrouping starts from the run's best plan. */
  readonly onlyRegroups?: boolean;
}

async function routeTeams(run: Run, coordinator: SearchCoordinator, first: SearchChain, whole: Budget): Promise<void> {
  coordinator.offer(first.best);
  run.phase = "routing the teams";
  const [winner] = await successiveHalving(coordinator, [first], whole.part(1 - POLISHING.share));
  run.phase = "polishing";
  coordinator.isPolish = true;
  await coordinator.anneal([winner.fork("best")], run.isProven ? whole.atMost(POLISHING.brief.most, 1) : whole, COLD);
  coordinator.isPolish = false;
}

/** Returns the chains of its last race, the best first. */
async function searchFreely(
  run: Run,
  coordinator: SearchCoordinator,
  budget: Budget,
  onlyRegroups: boolean,
): Promise<readonly SearchChain[]> {
  if (coordinator.isOver() || budget.isSpent) return [];
  const { problem, bestFixed } = run;
  // Under the rules a trial would mislead: the first repairs of a plan are ten times as slow as what follows.
  if (!needsDispatch(problem, "teams")) await coordinator.measureSpeed(chainOfTeams(run, bestFixed.schedule), budget);
  const usual =
    run.settings.strategy === "flexible" ? regroupingShare(problem, budget.expectedIterations(coordinator.workers)) : 0;
  const byHandovers = needsDispatch(problem, "regrouping");
  const share = byHandovers && usual > 0 && problem.fleet[0] > 1 ? DISPATCH_RACE.regroupingShare : usual;
  run.phase = "trying fixed teams";
  const findTeams = needsDispatch(problem, "teams") ? findDispatchedTeams : raceSplits;
  const teams = onlyRegroups ? [] : await findTeams(run, coordinator, budget.part(1 - share));
  if (share === 0 || coordinator.isOver()) return teams;
  run.phase = "regrouping crews";
  if (byHandovers) return raceHandovers(run, coordinator, teams, budget);
  await raceCrews(run, coordinator, teams, budget);
  return [];
}

async function searchOnce(
  run: Run,
  coordinator: SearchCoordinator,
  { teams, start, onlyRegroups = false }: SearchOptions,
  whole: Budget,
): Promise<void> {
  if (teams) {
    const schedule = coordinator.best?.schedule ?? start ?? nearestFieldNext(run.problem, teams);
    await routeTeams(run, coordinator, chainOfKeptTeams(run.problem, teams, schedule), whole);
    return;
  }
  const chains = await searchFreely(run, coordinator, whole.part(1 - polishShare(run)), onlyRegroups);
  await polishWithin(run, coordinator, whole, chains);
}

/**
 * Improves the run's best plan: a race of fixed teams, then for flexible crews a race of regroupings, then a polish.
 * It may be called again on the same run. Returns the best schedule that it found within the budget's restrictions.
 */
export async function search(run: Run, options: SearchOptions = {}): Promise<Schedule> {
  if (run.problem.fieldCount === 0) return [];
  const isInThisThread = searchesInThisThread();
  const { workers = isInThisThread ? 1 : run.settings.workers, without } = options;
  const coordinator = new SearchCoordinator(run, { workers, without, isInThisThread });
  const seconds = Math.min(options.seconds ?? Infinity, run.remaining);
  const iterations = Math.min(options.iterations ?? Infinity, run.settings.iterations - run.iterations);
  if (seconds < Infinity || iterations < Infinity) {
    const paced = isOutOfReach(iterations, seconds, workers) ? Infinity : iterations;
    await searchOnce(run, coordinator, options, new Budget(seconds, paced));
  } else {
    let round = 0;
    do await searchOnce(run, coordinator, options, new Budget(BUDGET.firstRoundSeconds * 2 ** round++, Infinity));
    while (!coordinator.isOver());
  }
  return ((options.teams && coordinator.best) ?? run.best).schedule;
}
