import type { Random } from "@windrow/core/kernel";
import type { Operator } from "../roulette.js";
import type { Terrain } from "../terrain.js";
import type { Routes } from "./routes.js";
import type { SplitRule } from "./team-plan.js";

/** What an operator on fixed teams works with. */
export interface TeamContext {
  readonly terrain: Terrain;
  readonly routes: Routes;
  readonly random: Random;
  readonly rule: SplitRule;
  /** The objective is still so soft that a useful team may have an empty route for a while. */
  readonly isSoft: boolean;
}

/** Takes fields out of the routes, perhaps after changing them in another way. Returns false if it found nothing to do. */
export interface TeamMove extends Operator {
  readonly apply: (context: TeamContext) => boolean;
}

/** One of a field's neighbours, more likely a near one. The field must not be the only one. */
export function pickNeighbour({ terrain, random }: TeamContext, field: number, among: number): number {
  const rank = (random.next() * random.next() * Math.min(among, terrain.neighbourCount)) | 0;
  return terrain.neighbours[field * terrain.neighbourCount + rank];
}
