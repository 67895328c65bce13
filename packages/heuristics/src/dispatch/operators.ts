import { featuresOf, type Problem } from "@windrow/core/kernel";
import { WEIGHTS } from "../alns/parameters.js";
import type { SplitRule } from "../teams/team-plan.js";
import { joinPartners, moveString, restoreString, swapStrings } from "./move-fields.js";
import { changeHandover, divideTeam, joinTeams, lendVehicle, moveMember } from "./move-members.js";
import { exchangeRoutes, moveRuns, reinsertSilo, splitRun, swapRuns } from "./move-runs.js";
import { delayOpening, releaseVisit, shareSilo } from "./move-timing.js";
import type { DispatchOperator } from "./operator.js";

/** What an operator needs to be of any use. */
type Need = "nothing" | "teams" | "pauses" | "limits" | "freeSplit" | "handovers" | "baseline";

const { dispatch: weights } = WEIGHTS;

export const DISPATCH_OPERATORS: readonly (DispatchOperator & { readonly needs: Need })[] = [
  {
    name: "reinsert-strings",
    weight: weights.reinsertStrings,
    apply: (context) => context.reinsertion.apply(),
    isCoarse: false,
    needs: "nothing",
  },
  { name: "move-string", weight: weights.moveString, apply: moveString, isCoarse: false, needs: "nothing" },
  { name: "swap-strings", weight: weights.swapStrings, apply: swapStrings, isCoarse: false, needs: "nothing" },
  { name: "join-partners", weight: weights.joinPartners, apply: joinPartners, isCoarse: false, needs: "nothing" },
  { name: "restore-string", weight: weights.restoreString, apply: restoreString, isCoarse: false, needs: "baseline" },
  { name: "move-runs", weight: weights.moveRuns, apply: moveRuns, isCoarse: true, needs: "pauses" },
  { name: "swap-runs", weight: weights.swapRuns, apply: swapRuns, isCoarse: true, needs: "pauses" },
  { name: "split-run", weight: weights.splitRun, apply: splitRun, isCoarse: true, needs: "teams" },
  { name: "reinsert-silo", weight: weights.reinsertSilo, apply: reinsertSilo, isCoarse: true, needs: "pauses" },
  { name: "exchange-routes", weight: weights.exchangeRoutes, apply: exchangeRoutes, isCoarse: true, needs: "teams" },
  { name: "move-member", weight: weights.moveMember, apply: moveMember, isCoarse: true, needs: "freeSplit" },
  { name: "divide-team", weight: weights.divideTeam, apply: divideTeam, isCoarse: true, needs: "freeSplit" },
  { name: "delay-opening", weight: weights.delayOpening, apply: delayOpening, isCoarse: false, needs: "pauses" },
  { name: "share-silo", weight: weights.shareSilo, apply: shareSilo, isCoarse: false, needs: "limits" },
  { name: "release-visit", weight: weights.releaseVisit, apply: releaseVisit, isCoarse: false, needs: "nothing" },
  { name: "lend-vehicle", weight: weights.lendVehicle, apply: lendVehicle, isCoarse: false, needs: "handovers" },
  {
    name: "change-handover",
    weight: weights.changeHandover,
    apply: changeHandover,
    isCoarse: false,
    needs: "handovers",
  },
  { name: "join-teams", weight: weights.joinTeams, apply: joinTeams, isCoarse: false, needs: "handovers" },
];

export function operatorsFor(
  problem: Problem,
  teamCount: number,
  rule: SplitRule,
  isFlexible: boolean,
  hasBaseline: boolean,
): DispatchOperator[] {
  const features = featuresOf(problem);
  const has: Record<Need, boolean> = {
    nothing: true,
    teams: teamCount > 1,
    pauses: features.includes("siloPauses"),
    limits: features.includes("siloLimits") && teamCount > 1,
    freeSplit: rule !== "kept" && problem.vehicleCount > 1,
    handovers: isFlexible && problem.vehicleCount > 1,
    baseline: hasBaseline,
  };
  return DISPATCH_OPERATORS.filter(({ needs }) => has[needs]);
}
