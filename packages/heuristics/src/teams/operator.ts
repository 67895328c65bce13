import type { Random } from "@windrow/core/kernel";
import type { CostEvaluator } from "../alns/cost-evaluator.js";
import type { Operator } from "../alns/roulette-wheel.js";
import type { SearchData } from "../alns/search-data.js";
import type { Routes } from "./routes.js";
import type { SplitRule } from "./team-plan.js";

/** What an operator on fixed teams works with. */
export interface TeamContext {
  readonly data: SearchData;
  readonly routes: Routes;
  readonly random: Random;
  readonly evaluator: CostEvaluator;
  readonly rule: SplitRule;
  /** The objective is still so soft that a useful team may have an empty route for a while. */
  readonly isSoft: boolean;
  /** By field: the team that a removed one must go to, or NO_TEAM for any. Inserting it clears that. */
  readonly boundFor: Int32Array;
}

/**
 * Takes fields out of the routes, perhaps after changing them in another way. Returns false if it found nothing to do.
 */
export interface TeamOperator extends Operator {
  readonly apply: (context: TeamContext) => boolean;
}

/** One of a field's neighbours, more likely a near one. The field must not be the only one. */
export function pickNeighbour({ data, random }: TeamContext, field: number, among: number): number {
  const rank = (random.next() * random.next() * Math.min(among, data.neighbourCount)) | 0;
  return data.neighbours[field * data.neighbourCount + rank];
}
