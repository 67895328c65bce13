// The problem as the route relaxation sees it. Its unit is the mode: a field with one crew of its chain.
import { arrivalFromOrigin, type Counts, DEPOT, type Problem, startAt, vehiclesOfType } from "@windrow/core/kernel";
import { chainsOf } from "../common/crews.js";
import { findShortcuts } from "../common/shortcuts.js";

export interface RouteData {
  readonly fieldCount: number;
  readonly modeCount: number;
  /** A field's modes are `firstMode[field]` up to that of the next field, the slowest first. */
  readonly firstMode: Int32Array;
  /** By mode. */
  readonly duration: Float64Array;
  /** By type and mode: the sum of capacities that the crew has at the least. */
  readonly crews: readonly Float64Array[];
  readonly fleet: Counts;
  /** By the quickest way, so that no route gains by a field without a prize: `legs[from * fieldCount + to]`. */
  readonly legs: Float64Array;
  /** By type and field: the soonest that any of its vehicles can begin there. */
  readonly firstLegs: readonly Float64Array[];
  readonly wayHome: Float64Array;
}

export function routeDataOf(problem: Problem): RouteData {
  const { fieldCount, placeCount, demand } = problem;
  const shortened = { ...problem, travel: findShortcuts(problem).quickest };
  const { travel } = shortened;
  const chains = chainsOf(problem).crews;
  const modes = chains.flat();
  const firstMode = new Int32Array(fieldCount + 1);
  for (const [field, chain] of chains.entries()) firstMode[field + 1] = firstMode[field] + chain.length;
  const soonest = (type: number, field: number): number =>
    Math.min(...vehiclesOfType(problem, type).map((vehicle) => arrivalFromOrigin(shortened, vehicle, field)));
  return {
    fieldCount,
    modeCount: modes.length,
    firstMode,
    duration: Float64Array.from(modes, ({ duration }) => duration),
    crews: problem.fleet.map((_, type) => Float64Array.from(modes, ({ counts }) => counts[type])),
    fleet: problem.fleetCapacity,
    legs: Float64Array.from(
      { length: fieldCount ** 2 },
      (_, at) => travel[(Math.floor(at / fieldCount) + 1) * placeCount + (at % fieldCount) + 1],
    ),
    firstLegs: problem.fleet.map((_, type) => demand.map((_, field) => startAt(problem, field, soonest(type, field)))),
    wayHome: demand.map((_, field) => travel[(field + 1) * placeCount + DEPOT]),
  };
}

/** One type's multipliers as whole numbers, so that a dynamic program over them is exact. */
export interface Prizes {
  /** By mode. */
  readonly points: Int32Array;
  /** What a point is worth. */
  readonly unit: number;
}

/** What pricing makes of a set of prizes. */
export interface Pricing {
  readonly prizes: readonly Prizes[];
  /** By type: no route that is home by the limit has more points. */
  readonly mostPoints: readonly number[];
  /** What the fields pay over what the fleet can collect by the limit. */
  readonly ratio: number;
  /** The soonest that it can collect enough, or the limit. */
  readonly bound: number;
}

/** By field: what its cheapest crew is paid. Any plan pays at least that. */
export function leastPay({ fieldCount, firstMode, crews }: RouteData, prizes: readonly Prizes[]): Float64Array {
  return Float64Array.from({ length: fieldCount }, (_, field) => {
    let least = Infinity;
    for (let mode = firstMode[field]; mode < firstMode[field + 1]; mode++) {
      let pay = 0;
      for (const [type, { points, unit }] of prizes.entries()) pay += crews[type][mode] * points[mode] * unit;
      least = Math.min(least, pay);
    }
    return least;
  });
}

/** A field's modes that have more points than all quicker ones. No route needs another. */
export function usefulModes({ firstMode }: RouteData, points: Int32Array, field: number): number[] {
  const modes: number[] = [];
  let most = 0;
  for (let mode = firstMode[field + 1] - 1; mode >= firstMode[field]; mode--) {
    if (points[mode] > most) modes.push(mode);
    most = Math.max(most, points[mode]);
  }
  return modes;
}
