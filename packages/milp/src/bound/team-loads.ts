// The bound for fixed teams whose sizes lie in given ranges. Each field goes to one team, which takes at least the time
// that it would at its largest. Every team's load must fit into the makespan, and so must each type's, to which a team
// adds at least its smallest size. That is scheduling on unrelated machines, in its Lagrangian relaxation (van de
// Velde, 1993).
import { type Problem, TYPE_COUNT, utilizationOf } from "@windrow/core/kernel";

/** What a team's harvesters decide. */
export interface Harvesters {
  /** The same for those that can take each other's place. */
  readonly key: string;
  /** By field: the capacity of those that are allowed there, and what the team is charged for driving. */
  readonly capacity: Float64Array;
  readonly multiplier: Float64Array;
  /** For its first and last leg and its absences. It is no more than the makespan, since the team may stay home. */
  readonly endCost: number;
  /** Those of a harvester that is at all of the team's visits, if there is one. */
  readonly firstLegs: Float64Array | undefined;
}

/** The sums of the capacities of a team's transfer and transport vehicles lie between these. */
export interface TeamRange {
  readonly harvesters: Harvesters;
  readonly least: readonly number[];
  readonly most: readonly number[];
}

export interface Loads {
  readonly bound: number;
  /** Of the teams' loads and then of the two types'. They add up to 1. */
  readonly weights: Float64Array;
}

/** Transfer and transport, as positions in a range. Their types are one higher. */
export const HAULING: readonly number[] = [0, 1];

/** A step aims a share above the best bound so far. That share grows after a step that gains, and else shrinks. */
const ASCENT = { firstAim: 0.01, leastAim: 0.0003, mostAim: 0.1, growth: 1.8, shrinkage: 0.5, momentum: 0.3 } as const;

export class TeamLoads {
  private readonly problem: Problem;
  /** `[(field * teams + team) * 3]`: what the field adds to the team's load, and then to each type's. */
  private readonly costs: Float64Array;

  constructor(problem: Problem) {
    this.problem = problem;
    this.costs = new Float64Array(problem.fieldCount * problem.fleet[0] * TYPE_COUNT);
  }

  /** Projected subgradient ascent from the weights. The bound is Infinity if some field has no team. */
  raise(teams: readonly TeamRange[], from: Float64Array, steps: number): Loads {
    const endCosts = this.setCosts(teams);
    const weights = from.slice();
    const loads = new Float64Array(weights.length);
    const direction = loads.slice();
    let best: Loads = { bound: -Infinity, weights: from };
    let aim: number = ASCENT.firstAim;
    for (let step = 0; step < steps; step++) {
      loads.set(endCosts);
      if (!this.assign(weights, loads)) return { bound: Infinity, weights };
      const bound = loads.reduce((sum, load, row) => sum + load * weights[row], 0);
      if (step > 0) aim *= bound > best.bound ? ASCENT.growth : ASCENT.shrinkage;
      aim = Math.min(ASCENT.mostAim, Math.max(ASCENT.leastAim, aim));
      if (bound > best.bound) best = { bound, weights: weights.slice() };
      for (let row = 0; row < loads.length; row++) {
        const excess = weights[row] > 0 ? loads[row] - bound : Math.max(0, loads[row] - bound);
        direction[row] = ASCENT.momentum * direction[row] + (1 - ASCENT.momentum) * excess;
      }
      const length =
        (best.bound + aim * Math.abs(best.bound) - bound) / direction.reduce((sum, each) => sum + each * each, 0);
      for (let row = 0; row < loads.length; row++) weights[row] = Math.max(0, weights[row] + length * direction[row]);
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      if (!(total > 0 && total < Infinity)) break;
      for (let row = 0; row < loads.length; row++) weights[row] /= total;
    }
    return best;
  }

  /** Returns the loads without any field. */
  private setCosts(teams: readonly TeamRange[]): Float64Array {
    const { problem, costs } = this;
    const { demand, needs, fleetCapacity } = problem;
    const endCosts = new Float64Array(teams.length + HAULING.length);
    for (const [team, { harvesters, least, most }] of teams.entries()) {
      const { capacity, multiplier, endCost } = harvesters;
      const driven = (kind: number, time: number): number => time * (time < 0 ? most[kind] : least[kind]);
      endCosts[team] = endCost;
      for (const kind of HAULING)
        endCosts[teams.length + kind] += driven(kind, endCost) / (fleetCapacity[kind + 1] || 1);
      for (let field = 0; field < demand.length; field++) {
        const at = (field * teams.length + team) * TYPE_COUNT;
        const utilization = utilizationOf(problem, field, capacity[field], most[0], most[1]);
        const duration = utilization > 0 ? demand[field] / utilization : Infinity;
        costs[at] = duration + multiplier[field];
        for (let kind = 0; kind < HAULING.length; kind++) {
          const work = Math.max(least[kind] * duration, demand[field] * needs[field * TYPE_COUNT + kind + 1]);
          costs[at + 1 + kind] = (work + driven(kind, multiplier[field])) / (fleetCapacity[kind + 1] || 1);
        }
      }
    }
    return endCosts;
  }

  /** Gives each field to the team for which it weighs least. */
  private assign(weights: Float64Array, loads: Float64Array): boolean {
    const { costs } = this;
    const teams = weights.length - HAULING.length;
    for (let field = 0; field < this.problem.fieldCount; field++) {
      const first = field * teams * TYPE_COUNT;
      let least = Infinity;
      let chosen = -1;
      for (let team = 0, at = first; team < teams; team++, at += TYPE_COUNT) {
        const cost = weights[team] * costs[at] + weights[teams] * costs[at + 1] + weights[teams + 1] * costs[at + 2];
        if (!(cost < least)) continue;
        least = cost;
        chosen = team;
      }
      if (chosen < 0) return false;
      const at = first + chosen * TYPE_COUNT;
      loads[chosen] += costs[at];
      loads[teams] += costs[at + 1];
      loads[teams + 1] += costs[at + 2];
    }
    return true;
  }
}
