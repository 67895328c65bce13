// The quick bound of the tree, which needs no preparation: the open fields need more vehicle-time than the fleet has left.
//
// It is a Lagrangian relaxation (Fisher, 1981) of the rule that exactly a field's crew drives to it. With a multiplier
// for each field, the problem falls apart: each field takes its cheapest crew at `duration + multiplier` a vehicle, and
// each vehicle takes its cheapest route at `driving - multipliers`. This is valid for any multipliers, so two fixed
// levels are tried in place of an ascent. So is any weighted sum over the types, a surrogate constraint (Glover, 1968),
// which keeps a field from counting a small crew for one type and a quick one for another.
import { type Counts, TYPE_COUNT } from "@windrow/core/kernel";
import { lowest, membersOfSet } from "../common/bits.js";
import type { NodeBound } from "./node-bound.js";
import { MOST_LEVELS, type SearchNode } from "./search-node.js";
import type { TreeData } from "./tree-data.js";

/** A field's multiplier is one of these times the mean of its two shortest legs. */
const MULTIPLIER_LEVELS = [0.8, 1.3];

/** The surrogate constraints: what each type's whole fleet weighs. */
const TYPE_WEIGHTS: readonly Counts[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 0],
  [1, 0, 1],
  [0, 1, 1],
  [1, 1, 1],
  [1, 0, 3],
  [0, 1, 3],
];
const WEIGHTING_COUNT = TYPE_WEIGHTS.length;

/** What a set of open fields asks of the fleet. */
interface Workload {
  /** `[level * fieldCount + field]`: the least driving less multipliers of a route that begins at the field. */
  readonly routeCost: Float64Array;
  /** `[level * WEIGHTING_COUNT + weighting]`: the least weighted vehicle-time, with multipliers. */
  readonly need: Float64Array;
}

/** The workload of each set of open fields, worked out when it is first asked for. */
export class TimeBound implements NodeBound {
  readonly levelCount: number = MULTIPLIER_LEVELS.length;
  readonly isInTime = true;
  /** `[weighting * 3 + type]`: what a unit of one standard vehicle's time weighs. */
  private readonly weights: Float64Array;
  private readonly data: TreeData;
  private readonly known: (Workload | undefined)[];
  private readonly routes: Float64Array;
  private workload: Workload;

  constructor(data: TreeData, fleet: Counts) {
    this.data = data;
    this.weights = Float64Array.from(
      TYPE_WEIGHTS.flatMap((weighting) => weighting.map((share, type) => share / (fleet[type] || 1))),
    );
    this.known = new Array(1 << data.fieldCount).fill(undefined);
    this.routes = new Float64Array(data.fieldCount << data.fieldCount);
    this.workload = this.compute(0);
  }

  select(open: number): void {
    this.known[open] ??= this.compute(open);
    this.workload = this.known[open];
  }

  /** Visits are made in order of start, so a vehicle that could arrive sooner gains nothing by it. */
  setCapacity({ arrivals, start, rest: open, capacity }: SearchNode, source: number, target: number): void {
    const { fieldCount } = this.data;
    const { routeCost } = this.workload;
    for (let level = 0; level < MOST_LEVELS; level++) {
      let spent = target;
      for (let rest = open; rest; rest &= rest - 1) {
        const field = lowest(rest);
        const arrival = arrivals[source * fieldCount + field];
        const cost = Math.max(arrival, start) + routeCost[level * fieldCount + field];
        if (cost < spent) spent = cost;
      }
      for (let type = 0; type < TYPE_COUNT; type++) capacity[type][source * MOST_LEVELS + level] = target - spent;
    }
  }

  private compute(open: number): Workload {
    const { fieldCount } = this.data;
    const fields = membersOfSet(open);
    const routeCost = new Float64Array(MOST_LEVELS * fieldCount).fill(Infinity);
    const need = new Float64Array(MOST_LEVELS * WEIGHTING_COUNT);
    const multipliers = new Float64Array(fieldCount);
    for (const [level, factor] of MULTIPLIER_LEVELS.entries()) {
      for (const field of fields) {
        multipliers[field] = factor * this.usualLeg(field, fields);
        for (let weighting = 0; weighting < WEIGHTING_COUNT; weighting++)
          need[level * WEIGHTING_COUNT + weighting] += this.need(field, multipliers[field], weighting);
      }
      this.priceRoutes(open, multipliers, routeCost.subarray(level * fieldCount));
    }
    return { routeCost, need };
  }

  private usualLeg(field: number, fields: readonly number[]): number {
    const { quickest, fieldCount, wayHome } = this.data;
    let shortest = wayHome[field];
    let second = Infinity;
    for (const other of fields) {
      if (other === field) continue;
      const leg = quickest[field * fieldCount + other];
      second = Math.min(second, Math.max(shortest, leg));
      shortest = Math.min(shortest, leg);
    }
    return second === Infinity ? shortest : (shortest + second) / 2;
  }

  private need(field: number, multiplier: number, weighting: number): number {
    let least = Infinity;
    for (const { counts, duration } of this.data.chains[field]) {
      let weight = 0;
      for (let type = 0; type < TYPE_COUNT; type++)
        weight += this.weights[weighting * TYPE_COUNT + type] * counts[type];
      least = Math.min(least, weight * (duration + multiplier));
    }
    return least;
  }

  /** The dynamic program for tours (Held and Karp, 1962), over the subsets of the open fields in rising order. */
  private priceRoutes(open: number, multipliers: Float64Array, leastFrom: Float64Array): void {
    const { quickest, fieldCount, wayHome } = this.data;
    const { routes } = this;
    for (let set = open & -open; set; set = (set - open) & open) {
      for (let firsts = set; firsts; firsts &= firsts - 1) {
        const first = lowest(firsts);
        const others = set ^ (1 << first);
        let cost = others ? Infinity : wayHome[first];
        for (let rest = others; rest; rest &= rest - 1) {
          const next = lowest(rest);
          const onward = quickest[first * fieldCount + next] + routes[others * fieldCount + next];
          if (onward < cost) cost = onward;
        }
        cost -= multipliers[first];
        routes[set * fieldCount + first] = cost;
        if (cost < leastFrom[first]) leastFrom[first] = cost;
      }
    }
  }

  surplus(capacity: Float64Array): number {
    const { weights } = this;
    const { need } = this.workload;
    for (let level = 0; level < MOST_LEVELS; level++) {
      const harvesters = capacity[level];
      const transfers = capacity[MOST_LEVELS + level];
      const transports = capacity[2 * MOST_LEVELS + level];
      for (let weighting = 0, at = 0; weighting < WEIGHTING_COUNT; weighting++, at += TYPE_COUNT) {
        const offered = weights[at] * harvesters + weights[at + 1] * transfers + weights[at + 2] * transports;
        if (offered < need[level * WEIGHTING_COUNT + weighting]) return -1;
      }
    }
    return Infinity;
  }
}
