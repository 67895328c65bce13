// The bound for any size, without a solver: moats from Held and Karp's spanning trees with penalties.
import { type Counts, type Problem, TYPE_COUNT } from "@windrow/core/kernel";
import type { Link } from "../threads/link.js";
import { Moats } from "./moats.js";
import { type Edge, exactTree, shortLegs, sparseTree } from "./spanning-tree.js";
import { Certifier, cheapestEnd, type Tolls } from "./tolls.js";

const LEGS_PER_FIELD = 6;
const ASCENT_STEPS = 120;
/** All teams take the one cheapest first leg. Counted in full, many of them would throw the ascent off course. */
const MOST_PUSH = 3;
/** Beyond this the ascent takes seconds, and gains a few tenths of a percent. */
const MOST_FIELDS_FOR_ASCENT = 2500;
const SHARING_ROUNDS = 12;
const FINEST_WEIGHT_STEP = 0.002;
const TYPES = [0, 1, 2];

export interface Drawing {
  readonly moats: Moats;
  readonly penalty: Float64Array;
  readonly tree: readonly Edge[];
  /** `[field * 3 + type]`: the mean size of the crews that the bound chose. */
  readonly crews: Float64Array;
}

/** Subgradient ascent: a field with too many legs in the forest is made dearer, and one with too few cheaper. */
function ascend(certifier: Certifier, edges: readonly Edge[], teams: number, link: Link): Float64Array {
  const { lastLegs } = certifier;
  const firstLegs = lastLegs.map((_, field) => Math.min(...certifier.firstLegs.map((legs) => legs[field])));
  const penalty = new Float64Array(lastLegs.length);
  const direction = penalty.slice();
  const shortfall = penalty.slice();
  let best = { value: -Infinity, penalty };
  let step = 0;
  for (let round = 0; round < ASCENT_STEPS && !link.shouldStop(); round++) {
    const tree = sparseTree(edges, penalty);
    const lengths = Float64Array.from(tree, ({ length }) => length).sort();
    const longestKept = lengths[penalty.length - teams - 1] ?? -Infinity;
    if (round === 0) step = (0.15 * lengths.reduce((sum, length) => sum + length, 0)) / penalty.length;
    let value = 2 * penalty.reduce((sum, own) => sum + own, 0);
    let room = penalty.length - teams;
    shortfall.fill(2);
    for (const { a, b, length } of tree) {
      if (length > longestKept || room-- <= 0) continue;
      value += length;
      shortfall[a]--;
      shortfall[b]--;
    }
    for (const legs of [firstLegs, lastLegs]) {
      const { field, fee } = cheapestEnd(legs, penalty);
      value += teams * fee;
      shortfall[field] -= Math.min(teams, MOST_PUSH);
    }
    if (value > best.value) best = { value, penalty: penalty.slice() };
    for (let field = 0; field < penalty.length; field++) {
      direction[field] = 0.6 * shortfall[field] + 0.4 * direction[field];
      penalty[field] += step * direction[field];
    }
    step *= 0.965;
  }
  return best.penalty;
}

/** From what each type's whole fleet weighs to what one vehicle does. */
function perVehicle(mix: Counts, fleet: Counts): Counts {
  return [mix[0] / fleet[0], mix[1] / (fleet[1] || 1), mix[2] / (fleet[2] || 1)];
}

/** Moves weight from one type to another for as long as the bound rises. */
function bestWeights(boundFor: (weights: Counts) => number, fleet: Counts, from: Counts, firstStep: number): Counts {
  let mix = from;
  let best = boundFor(perVehicle(mix, fleet));
  for (let step = firstStep; step >= FINEST_WEIGHT_STEP; ) {
    const before = best;
    for (const giver of TYPES) {
      for (const taker of TYPES) {
        const moved = Math.min(step, mix[giver]);
        if (giver === taker || moved === 0 || fleet[taker] === 0) continue;
        const shifted = (type: number): number => mix[type] + (type === taker ? moved : type === giver ? -moved : 0);
        const candidate: Counts = [shifted(0), shifted(1), shifted(2)];
        const bound = boundFor(perVehicle(candidate, fleet));
        if (bound > best) [mix, best] = [candidate, bound];
      }
    }
    if (best <= before * (1 + 1e-6)) step /= 2;
  }
  return mix;
}

/**
 * Crews shrink where the tolls are, and tolls go where the crews are large. Each side answers the mean of the other's
 * earlier choices, which settles.
 */
function shareTolls(problem: Problem, certifier: Certifier, moats: Moats, link: Link): Float64Array {
  const { fleet } = problem;
  const crews = Float64Array.from(problem.needs, Math.sign);
  const tolls: Tolls[] = TYPES.map((type) => moats.charge((field) => crews[field * TYPE_COUNT + type]));
  let mix: Counts = [1, 0, 0];
  for (let round = 1; round <= SHARING_ROUNDS; round++) {
    const boundFor = certifier.boundsFrom(tolls);
    if (round % 4 === 1) mix = bestWeights(boundFor, fleet, mix, round === 1 ? 0.5 : 0.03);
    link.raiseBound(boundFor(perVehicle(mix, fleet)), "tree");
    for (const [at, size] of certifier.chosenCrews.entries()) crews[at] += (size - crews[at]) / round;
    if (link.shouldStop()) break;
    for (const [type, { toll }] of tolls.entries()) {
      const answer = moats.charge((field) => crews[field * TYPE_COUNT + type]).toll;
      for (const field of toll.keys()) toll[field] += (answer[field] - toll[field]) / (round + 1);
    }
  }
  return crews;
}

export function raiseTreeBound(problem: Problem, link: Link, certifier: Certifier = new Certifier(problem)): Drawing {
  const { fieldCount, fleet, smallestTeam } = problem;
  const teams = Math.min(fieldCount, ...fleet.filter((_, type) => smallestTeam[type] > 0));
  const draw = (penalty: Float64Array): Drawing => {
    const tree = exactTree(problem, penalty);
    const moats = new Moats(tree, penalty, teams);
    return { moats, penalty, tree, crews: shareTolls(problem, certifier, moats, link) };
  };
  const plain = draw(new Float64Array(fieldCount));
  if (fieldCount > MOST_FIELDS_FOR_ASCENT || link.shouldStop()) return plain;
  return draw(ascend(certifier, shortLegs(problem, plain.penalty, plain.tree, LEGS_PER_FIELD), teams, link));
}
