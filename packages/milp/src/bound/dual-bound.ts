// The Lagrangian dual bound behind both methods for long horizons. They differ only in how they find its multipliers.
//
// The multipliers are the widths of moats (Jünger and Pulleyblank, 1995), the dual variables of the subtour elimination
// constraints: moats lie around sets of fields, and no leg between two fields is shorter than the moats that it
// crosses. A vehicle that enters a set crosses its moat twice, so twice the width is charged at one of the set's
// fields. No route is then shorter than its fields' multipliers plus an end cost for its first and last leg, and the
// fleet's time up to the makespan must cover all that and the work. The bound is worked out here from the moats alone,
// so it holds whenever their method was stopped, and whatever a solver's tolerances were.
//
// With multipliers p_jr, end costs f_v and any weights λ_r >= 0, the bound is the least makespan T for which
//
//   Σ_v λ_r(v) max(0, T - f_v)  >=  Σ_j min_c Σ_r λ_r k_cr (d_jc + p_jr)
//
// where crew c has k_cr vehicles of type r and takes d_jc at field j.
//
// Vehicles count by their weights, here called sizes. Any will do; see sizes.ts for good ones.
import {
  absencesOf,
  type Counts,
  DEPOT,
  driveTime,
  hasRules,
  isValidFor,
  type Problem,
  type Scope,
  startAt,
  TYPE_COUNT,
} from "@windrow/core/kernel";
import { type Crew, chainsOf } from "../common/crews.js";
import { ALIKE_VEHICLES, startsOf } from "../common/starts.js";

/** It ignores all waiting but that for a first visit or in an absence, and takes the shorter direction of each leg. A silo only caps each visit. */
const DUAL_BOUND: Scope = {
  zeroDemand: "exact",
  zeroNeed: "exact",
  readyTimes: "relaxed",
  utilizationCaps: "exact",
  origins: "exact",
  availability: "exact",
  capacities: "relaxed",
  absences: "relaxed",
  barredVehicles: "relaxed",
  dueDates: "relaxed",
  siloLimits: "relaxed",
  siloPauses: "relaxed",
  matrix: "relaxed",
  separateStarts: "relaxed",
  asymmetry: "relaxed",
};

export function hasDualBound(problem: Problem): boolean {
  return isValidFor(problem, DUAL_BOUND, ALIKE_VEHICLES);
}

/** One type's moats. */
export interface Multipliers {
  /** By field: what each vehicle of its crew is charged. */
  readonly multiplier: Float64Array;
  /** By field: the width of all the moats around it. */
  readonly depth: Float64Array;
}

/** The shorter direction, since moats are the same both ways. */
export function legBetween({ travel, placeCount, isMetric }: Problem, a: number, b: number): number {
  const there = travel[(a + 1) * placeCount + b + 1];
  return isMetric ? there : Math.min(there, travel[(b + 1) * placeCount + a + 1]);
}

/** The least of `leg - depth`, and where it is. */
export function cheapestEnd(legs: Float64Array, depth: Float64Array): { field: number; endCost: number } {
  let field = 0;
  for (let other = 1; other < legs.length; other++) {
    if (legs[other] - depth[other] < legs[field] - depth[field]) field = other;
  }
  return { field, endCost: legs[field] - depth[field] };
}

/** Vehicles with the same start and absences. */
export interface Outset {
  readonly vehicles: readonly number[];
  /** By field: when a vehicle can begin there if it is its first, plus the time that it loses by absences after that. */
  readonly firstLegs: Float64Array;
}

/**
 * Only absences up to `known` count, which must be a lower bound on the makespan. A vehicle may drive while it is away,
 * so each absence loses it its length less the longest leg.
 */
export function outsetsOf(problem: Problem, known: number): Outset[] {
  const longestLeg = problem.awayFrom.length > 0 ? problem.travel.reduce((a, b) => Math.max(a, b), 0) : 0;
  return startsOf(problem).flatMap(({ place, time, vehicles: byType }) => {
    const groups = new Map<string, number[]>();
    for (const vehicle of byType.flat()) {
      const key = JSON.stringify(absencesOf(problem, vehicle));
      groups.set(key, [...(groups.get(key) ?? []), vehicle]);
    }
    return [...groups.values()].map((vehicles) => {
      const absences = absencesOf(problem, vehicles[0]);
      const firstLegs = problem.demand.map((_, field) => {
        const begin = startAt(problem, field, time + driveTime(problem, place, field + 1));
        return absences.reduce(
          (sum, { from, to }) => sum + Math.max(0, Math.min(to, known) - Math.max(from, begin) - longestLeg),
          begin,
        );
      });
      return { vehicles, firstLegs };
    });
  });
}

const CREW_WIDTH = TYPE_COUNT + 1;

export class DualBound {
  readonly outsets: readonly Outset[];
  /** By outset, and for all of them: the sums of the sizes of each type. */
  readonly sizes: readonly Counts[];
  readonly fleet: Counts;
  readonly lastLegs: Float64Array;
  readonly crews: readonly (readonly Crew[])[];
  /** By field: the rank of the cheapest crew in the last bound. */
  readonly chosen: Int32Array;
  /** By field: each crew's three counts and its duration, one after another. */
  private readonly chains: readonly Float64Array[];
  /** Whether the crews of some best plan are just those of the chains. */
  private readonly hasNoSurplus: boolean;

  constructor(problem: Problem, outsets: readonly Outset[], sizes: Float64Array) {
    const sumOf = (vehicles: readonly number[]): Counts => {
      const sums: [number, number, number] = [0, 0, 0];
      for (const vehicle of vehicles) sums[problem.vehicleType[vehicle]] += sizes[vehicle];
      return sums;
    };
    this.outsets = outsets;
    this.sizes = outsets.map(({ vehicles }) => sumOf(vehicles));
    this.fleet = sumOf([...sizes.keys()]);
    this.lastLegs = problem.demand.map((_, field) => driveTime(problem, field + 1, DEPOT));
    this.chosen = new Int32Array(problem.fieldCount);
    this.crews = chainsOf(problem, sizes).crews;
    this.chains = this.crews.map((crews) => {
      const chain = new Float64Array(crews.length * CREW_WIDTH);
      for (const [rank, { counts, duration }] of crews.entries()) {
        chain.set(counts, rank * CREW_WIDTH);
        chain[rank * CREW_WIDTH + TYPE_COUNT] = duration;
      }
      return chain;
    });
    this.hasNoSurplus = problem.isMetric && !hasRules(problem);
  }

  /** A lower bound on the makespan, as a function of what a unit of each type's time weighs. None may be negative. */
  boundsFrom(multipliers: readonly Multipliers[]): (weights: Counts) => number {
    const groups = multipliers.flatMap(({ depth }, type) => {
      const home = cheapestEnd(this.lastLegs, depth).endCost;
      return this.outsets.flatMap(({ firstLegs }, outset) => {
        const size = this.sizes[outset][type];
        return size === 0 ? [] : [{ type, size, endCost: cheapestEnd(firstLegs, depth).endCost + home }];
      });
    });
    groups.sort((a, b) => a.endCost - b.endCost);
    return (weights) => {
      let total = this.need(multipliers, weights);
      if (!(total > 0)) return 0;
      // A vehicle whose end cost is above the makespan stays home.
      let fleet = 0;
      let bound = Infinity;
      for (const { type, size, endCost } of groups) {
        fleet += weights[type] * size;
        total += weights[type] * size * endCost;
        if (fleet > 0) bound = Math.min(bound, total / fleet);
      }
      return bound < Infinity ? bound : 0;
    };
  }

  private need(multipliers: readonly Multipliers[], weights: Counts): number {
    const { hasNoSurplus, fleet } = this;
    let total = 0;
    for (const [field, chain] of this.chains.entries()) {
      let least = Infinity;
      let cheapest = 0;
      for (let at = 0; at < chain.length; at += CREW_WIDTH) {
        let cost = 0;
        for (let type = 0; type < TYPE_COUNT; type++) {
          const each = chain[at + TYPE_COUNT] + multipliers[type].multiplier[field];
          // Where a crew may be larger than this one, a gain must be granted to the whole fleet.
          cost += weights[type] * each * (each < 0 && !hasNoSurplus ? fleet[type] : chain[at + type]);
        }
        if (cost >= least) continue;
        least = cost;
        cheapest = at;
      }
      this.chosen[field] = cheapest / CREW_WIDTH;
      total += least;
    }
    return total;
  }
}
