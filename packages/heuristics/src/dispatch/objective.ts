import { type Epoch, geometric } from "../alns/epoch.js";
import { DISPATCH_OBJECTIVE } from "../alns/parameters.js";
import type { SearchData } from "../alns/search-data.js";
import type { Outcome } from "./outcome.js";

/**
 * The order of objectives as one weighted sum. Lateness is a penalty, which grows while the plan is late. The makespan
 * is a soft maximum of the teams' returns; but where it is settled, only passing it costs, and the later terms lead.
 */
export class Objective {
  /** The result of `measure`. */
  cost = 0;
  latenessPenalty: number;
  readonly meanEndWeight: number;
  /** Infinity unless the makespan is settled. */
  readonly longest: number;

  private readonly changePrice: number;
  private readonly drivingWeight: number;
  private readonly data: SearchData;
  /** By team: its share of the prices of all vehicles, as it sets out. */
  private readonly worth: Float64Array;
  private softness = 1;

  constructor(data: SearchData, epoch: Epoch, teamCount: number, latenessPenalty: number, hasBaseline: boolean) {
    const { crewChangeCost, countsMeanEnd, vehicleCount } = data.problem;
    const { open, settled } = DISPATCH_OBJECTIVE;
    const isSettled = epoch.isPolish && crewChangeCost === 0 && !hasBaseline;
    const weights = !isSettled ? open : countsMeanEnd ? settled.byMeanEnd : settled.byCrewChanges;
    this.data = data;
    this.worth = new Float64Array(teamCount);
    this.latenessPenalty = latenessPenalty;
    this.longest = isSettled ? epoch.makespan : Infinity;
    this.meanEndWeight = crewChangeCost > 0 ? 1 : weights.meanEnd;
    this.changePrice = crewChangeCost || weights.crewChange * data.leg;
    this.drivingWeight = weights.driving / vehicleCount;
  }

  reweigh(teamOf: Int32Array): void {
    const { worth } = this;
    const { problem, prices } = this.data;
    worth.fill(DISPATCH_OBJECTIVE.leastWorth / worth.length);
    let total = DISPATCH_OBJECTIVE.leastWorth;
    for (let vehicle = 0; vehicle < teamOf.length; vehicle++) {
      if (teamOf[vehicle] === worth.length) continue;
      const price = prices[problem.vehicleType[vehicle]] * problem.capacity[vehicle];
      worth[teamOf[vehicle]] += price;
      total += price;
    }
    for (let team = 0; team < worth.length; team++) worth[team] /= total;
  }

  adapt(cooling: number, isLate: boolean): void {
    const { softness, penalty } = DISPATCH_OBJECTIVE;
    const { leg, duration } = this.data;
    this.softness = (leg + duration || 1) * geometric(softness.first, softness.last, cooling);
    const raised = this.latenessPenalty * (isLate ? penalty.step : 1 / penalty.step);
    this.latenessPenalty = Math.max(
      penalty.least,
      Math.min(raised, geometric(penalty.most.first, penalty.most.last, cooling)),
    );
  }

  measure({ lateness, meanEnd, crewChanges, driving, changeCost, backAt }: Outcome): void {
    const { softness, longest } = this;
    let makespan = 0;
    for (let team = 0; team < backAt.length; team++) makespan = Math.max(makespan, backAt[team]);
    let sum = 0;
    for (let team = 0; team < backAt.length; team++) {
      sum +=
        longest < Infinity
          ? Math.max(0, backAt[team] - longest)
          : this.worth[team] * Math.exp((backAt[team] - makespan) / softness);
    }
    const finish = longest < Infinity ? DISPATCH_OBJECTIVE.overrun * sum : makespan + softness * Math.log(sum);
    this.cost =
      finish +
      this.latenessPenalty * lateness +
      this.meanEndWeight * meanEnd +
      this.changePrice * crewChanges +
      this.drivingWeight * driving +
      changeCost;
  }
}
