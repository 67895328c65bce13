import type { Random } from "@windrow/core/kernel";
import { INSERTION_ORDERS, type InsertionOrder } from "../alns/insertion-order.js";
import { WEIGHTS } from "../alns/parameters.js";
import { type Operator, RouletteWheel } from "../alns/roulette-wheel.js";
import type { Removal, Rewiring } from "./operator.js";
import { rematch } from "./rematch.js";
import { scoreByDistance, scoreByString, scoreByTime } from "./removals.js";

/** How removed fields get their crews. The last keeps the first field from simply going back. */
export interface Staffing extends Operator {
  readonly name: "insert-cheapest" | "insert-with-whole-crew" | "insert-with-other-crew";
}

export const REMOVALS: readonly Removal[] = [
  { name: "remove-by-distance", weight: WEIGHTS.removal.byDistance, score: scoreByDistance },
  { name: "remove-by-time", weight: WEIGHTS.removal.byTime, score: scoreByTime },
  { name: "remove-by-route", weight: WEIGHTS.removal.byRoute, score: scoreByString },
];

export const NO_REWIRING: Rewiring = { name: "keep-routes", weight: WEIGHTS.rewiring.none, apply: (): void => {} };
export const REWIRINGS: readonly Rewiring[] = [{ name: "rematch", weight: WEIGHTS.rewiring.rematch, apply: rematch }];

export const WHOLE_CREW: Staffing = { name: "insert-with-whole-crew", weight: WEIGHTS.staffing.wholeCrew };
export const STAFFINGS: readonly Staffing[] = [
  { name: "insert-cheapest", weight: WEIGHTS.staffing.cheapest },
  WHOLE_CREW,
  { name: "insert-with-other-crew", weight: WEIGHTS.staffing.otherCrew },
];

/** The operators of one iteration. Their weights carry over from window to window. */
export class Operators {
  removal: Removal = REMOVALS[0];
  rewiring: Rewiring = NO_REWIRING;
  order: InsertionOrder = INSERTION_ORDERS[0];
  staffing: Staffing = WHOLE_CREW;

  private readonly removals: RouletteWheel<Removal>;
  private readonly rewirings: RouletteWheel<Rewiring>;
  private readonly orders: RouletteWheel<InsertionOrder>;
  private readonly staffings: RouletteWheel<Staffing>;

  constructor(without: readonly string[]) {
    this.removals = new RouletteWheel(REMOVALS, without);
    this.rewirings = new RouletteWheel([NO_REWIRING, ...REWIRINGS], without);
    this.orders = new RouletteWheel(INSERTION_ORDERS, without);
    this.staffings = new RouletteWheel(STAFFINGS, without);
  }

  choose(random: Random): void {
    this.removal = this.removals.choose(random);
    this.rewiring = this.rewirings.choose(random);
    this.order = this.orders.choose(random);
    this.staffing = this.staffings.choose(random);
  }

  reward(): void {
    this.removals.reward();
    this.rewirings.reward();
    this.orders.reward();
    this.staffings.reward();
  }

  adapt(): void {
    this.removals.adapt();
    this.rewirings.adapt();
    this.orders.adapt();
    this.staffings.adapt();
  }
}
