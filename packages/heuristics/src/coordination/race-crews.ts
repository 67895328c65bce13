import type { Run } from "@windrow/core/internal";
import {
  durationOf,
  gainsNothingByRegrouping,
  isExactFor,
  type Problem,
  type Scope,
  shortestDuration,
  TYPE_COUNT,
  vehiclesOfType,
} from "@windrow/core/kernel";
import { CREW_RACE } from "../alns/parameters.js";
import type { Budget } from "./budget.js";
import type { SearchCoordinator } from "./coordinator.js";
import { FlowChain, type SearchChain } from "./search-chain.js";
import { countCandidates, successiveHalving } from "./successive-halving.js";

/** That where no field gains by a second vehicle of a type, the smallest teams do as well as any crews. */
const PLAIN_ROUTING: Scope = {
  zeroDemand: "exact",
  zeroNeed: "exact",
  readyTimes: "exact",
  utilizationCaps: "exact",
  origins: "exact",
  availability: "exact",
  capacities: "exact",
  absences: "unsupported",
  barredVehicles: "unsupported",
  dueDates: "exact",
  siloLimits: "exact",
  siloPauses: "exact",
  matrix: "exact",
  separateStarts: "unsupported",
  asymmetry: "exact",
};

/** No field gains by a second vehicle of a type, and all need the same types. */
function isPlainRouting(problem: Problem): boolean {
  const { demand, needs, smallestTeam } = problem;
  const isNeededByAll = (need: number, at: number): boolean => need === 0 || smallestTeam[at % TYPE_COUNT] > 0;
  const [harvester, transfer, transport] = problem.fleet.map((_, type) =>
    Math.min(...vehiclesOfType(problem, type).map((vehicle) => problem.capacity[vehicle])),
  );
  const hasOnePace = (_: number, field: number): boolean =>
    durationOf(problem, field, harvester, transfer, transport) <= shortestDuration(problem, field);
  return isExactFor(problem, PLAIN_ROUTING) && needs.every(isNeededByAll) && demand.every(hasOnePace);
}

/** The share of a flexible search that goes to regrouping. It is 0 where fixed teams are known to be as good. */
export function regroupingShare(problem: Problem, iterations: number): number {
  const spare =
    1 -
    (CREW_RACE.routingPerField * problem.fieldCount * Math.min(1, problem.fieldCount / CREW_RACE.routingFields)) /
      iterations;
  const { shortSeason, usualShare } = CREW_RACE;
  const most = problem.fieldCount <= shortSeason.fields ? shortSeason.share : usualShare;
  const share = Math.min(most, Math.max(CREW_RACE.leastShare, spare));
  if (gainsNothingByRegrouping(problem)) return 0;
  if (!isPlainRouting(problem)) return share;
  // All that is left to gain is one team's shortcut through another's field.
  return problem.isMetric ? 0 : CREW_RACE.leastShare;
}

/** Races regroupings of the best plan so far and of the runners-up among the fixed teams. */
export async function raceCrews(
  run: Run,
  coordinator: SearchCoordinator,
  teams: readonly SearchChain[],
  budget: Budget,
): Promise<void> {
  const pairs = run.problem.fieldCount ** 2;
  const count = countCandidates(
    coordinator,
    budget,
    CREW_RACE.iterationsPerTriple * Math.max(run.problem.fieldCount, CREW_RACE.leastFields) ** 3,
  );
  const starts = [run.best, ...teams.flatMap(({ best }) => best ?? [])];
  const candidates = Array.from(
    { length: count },
    (_, index) => new FlowChain(run.problem, starts[index % starts.length]),
  );
  await successiveHalving(coordinator, candidates, budget, {
    iterations: CREW_RACE.recoveryPerPair * pairs,
    reheat: CREW_RACE.reheat,
  });
}
