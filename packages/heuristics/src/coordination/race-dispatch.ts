// The races of the search that times every change by simulation.
import type { Run } from "@windrow/core/internal";
import { canServe, hasRules, nearestFieldNext, type Problem, type Schedule } from "@windrow/core/kernel";
import { DISPATCH_RACE, MERGING } from "../alns/parameters.js";
import { searchDataOf } from "../alns/search-data.js";
import { mergeFields } from "../dispatch/merge-fields.js";
import { planOfTeams, teamsWithThoseAtHome } from "../teams/team-plan.js";
import type { Budget } from "./budget.js";
import type { SearchCoordinator } from "./coordinator.js";
import { DispatchChain } from "./dispatch-chain.js";
import { MergedChain } from "./merged-chain.js";
import { findSplits, hasBetterTeams, ruleOf } from "./race-splits.js";
import { isBetter, type SearchChain, TeamChain } from "./search-chain.js";
import { countCandidates, successiveHalving } from "./successive-halving.js";

/** Whether the faster searches would miss a rule, or a term that is weighed with the makespan. */
export function needsDispatch(problem: Problem, phase: "teams" | "regrouping" | "polish"): boolean {
  const { crewChangeCost, countsMeanEnd } = problem;
  if (hasRules(problem)) return true;
  if (phase === "teams") return crewChangeCost > 0 && countsMeanEnd;
  return crewChangeCost > 0 || (phase === "polish" && countsMeanEnd);
}

export function teamCountOf({ problem, settings }: Run): number {
  return settings.teams ?? Math.min(problem.fleet[0], problem.fieldCount);
}

/** A chain from one of the run's plans: one of `known` if it has that plan, since reading a plan loses a little. */
export function dispatchOf(
  run: Run,
  plan: Run["best"],
  isFlexible: boolean,
  known: readonly SearchChain[] = [],
): DispatchChain[] {
  const same = known.find((chain) => chain instanceof DispatchChain && !isBetter(plan, chain.best));
  if (same instanceof DispatchChain) return [same.fork("best", isFlexible)];
  const { problem, settings } = run;
  const teams = settings.teams === undefined ? undefined : teamsWithThoseAtHome(problem, plan.schedule, settings.teams);
  const chain = DispatchChain.from(problem, plan.schedule, teamCountOf(run), { rule: ruleOf(run), isFlexible }, teams);
  return chain ? [chain] : [];
}

/** A chain that routes these teams as they are, from a schedule of theirs. */
export function chainOfKeptTeams(
  problem: Problem,
  teams: readonly (readonly number[])[],
  schedule: Schedule,
): SearchChain {
  if (!needsDispatch(problem, "teams")) return new TeamChain(problem, planOfTeams(problem, teams, schedule), "kept");
  const from = (start: Schedule): SearchChain | undefined =>
    DispatchChain.from(problem, start, teams.length, { rule: "kept", isFlexible: false }, teams);
  const chain = from(schedule) ?? from(nearestFieldNext(problem, teams));
  if (!chain) throw new Error("The teams that are to be kept cannot serve all fields.");
  return chain;
}

function countFor({ fieldCount }: Problem, coordinator: SearchCoordinator, budget: Budget): number {
  return countCandidates(
    coordinator,
    budget,
    DISPATCH_RACE.iterationsPerPair * Math.max(fieldCount, DISPATCH_RACE.leastFields) ** 2,
  );
}

/** A chain from the rule of thumb's routes for these teams. Undefined if some field has no team. */
function chainOfSplit(run: Run, problem: Problem, teams: number[][], isFlexible: boolean): DispatchChain | undefined {
  if (!problem.demand.every((_, field) => teams.some((team) => canServe(problem, team, field)))) return undefined;
  const schedule: Schedule = nearestFieldNext(problem, teams).map(({ field, vehicles }) => ({ field, vehicles }));
  return DispatchChain.from(problem, schedule, teamCountOf(run), { rule: ruleOf(run), isFlexible }, teams);
}

/** Races promising splits of the fleet against `others`. Returns all, the best first. */
export async function raceDispatchedTeams(
  run: Run,
  coordinator: SearchCoordinator,
  budget: Budget,
  isFlexible: boolean,
  others: readonly DispatchChain[],
): Promise<SearchChain[]> {
  const count = Math.max(countFor(run.problem, coordinator, budget), 2);
  const splits = await findSplits(run, coordinator, budget, Math.ceil(count / 2));
  const candidates = Array.from({ length: count }, (_, index) => {
    if (index < others.length || splits.length === 0 || run.isCutOff)
      return others[index % others.length]?.fork("best");
    const teams = splits[(index - others.length) % splits.length];
    return chainOfSplit(run, run.problem, teams, isFlexible) ?? others[0]?.fork("best");
  }).filter((chain) => chain !== undefined);
  return candidates.length > 0 ? successiveHalving(coordinator, candidates, budget) : [];
}

/** The winners of a race of splits on merged fields, with their real fields again. None where merging does not pay. */
async function raceOnMergedFields(run: Run, coordinator: SearchCoordinator, budget: Budget): Promise<DispatchChain[]> {
  const { problem } = run;
  const { workers } = coordinator;
  const isShort = budget.expectedIterations(workers) < MERGING.iterationsPerPair * problem.fieldCount ** 2;
  const merged = isShort && problem.fieldCount >= MERGING.leastFields && mergeFields(searchDataOf(problem));
  if (!merged) return [];
  const part = budget.part(MERGING.share);
  const count = Math.min(countFor(merged.problem, coordinator, part), workers * MERGING.mostCandidates);
  const splits = await findSplits(run, coordinator, part, Math.ceil(count / 2));
  const starts = splits.flatMap((teams) => (!run.isCutOff && chainOfSplit(run, merged.problem, teams, false)) || []);
  const candidates = Array.from(
    { length: starts.length > 0 ? count : 0 },
    (_, index) => new MergedChain(problem, merged, starts[index % starts.length].fork("best")),
  );
  const ranked = candidates.length > 0 ? await successiveHalving(coordinator, candidates, part) : [];
  return ranked.slice(0, workers).flatMap((chain) => (chain instanceof MergedChain && chain.unmerged()) || []);
}

/** The search for fixed teams from the beginning. Returns the chains of its last race, the best first. */
export async function findDispatchedTeams(
  run: Run,
  coordinator: SearchCoordinator,
  budget: Budget,
): Promise<SearchChain[]> {
  const known = dispatchOf(run, run.bestFixed, false);
  const rivals = hasBetterTeams(run) ? known : [];
  const winners = await raceOnMergedFields(run, coordinator, budget);
  if (winners.length === 0) return raceDispatchedTeams(run, coordinator, budget, false, known);
  const candidates = [...rivals, ...winners].slice(0, Math.max(coordinator.workers, rivals.length + 1));
  const { reheat } = MERGING;
  return successiveHalving(coordinator, candidates, budget, { iterations: 0, first: reheat, reheat });
}

/** Lets the best plan so far and the runners-up among the fixed teams hand vehicles over. */
export async function raceHandovers(
  run: Run,
  coordinator: SearchCoordinator,
  teams: readonly SearchChain[],
  budget: Budget,
): Promise<SearchChain[]> {
  const runnersUp = teams.slice(1).flatMap((chain) => (chain instanceof DispatchChain ? chain.fork("best", true) : []));
  const starts = [...dispatchOf(run, run.best, true, teams), ...runnersUp];
  if (starts.length === 0) return [];
  const candidates = Array.from({ length: countFor(run.problem, coordinator, budget) }, (_, index) =>
    starts[index % starts.length].fork("best"),
  );
  const { reheat } = DISPATCH_RACE;
  return successiveHalving(coordinator, candidates, budget, { iterations: 0, first: reheat, reheat });
}
