// The bound for fixed teams over long horizons. A team cannot suit its trailers to each field, which the bounds for
// flexible crews let it do. This one branches on how the fleet is split, best first, so it is valid whenever it stops.
// Ranges of sizes are bounded by team-loads.ts, and single splits by team-routes.ts as well.
import {
  absencesOf,
  isBarred,
  isLargestTeamBest,
  isValidFor,
  type Problem,
  type Scope,
  vehiclesOfType,
} from "@windrow/core/kernel";
import FlatQueue from "flatqueue";
import type { SolverCallbacks } from "../common/callbacks.js";
import { SAME_CAPACITY } from "../common/crews.js";
import { classesOf } from "../common/starts.js";
import { cheapestEnd, DualBound, hasDualBound, outsetsOf } from "./dual-bound.js";
import { HAULING, type Harvesters, type Loads, TeamLoads, type TeamRange } from "./team-loads.js";
import { TeamRoutes } from "./team-routes.js";
import { multipliersOfOneRoute } from "./tree-bound.js";

/** Beyond what the moats ignore, it lets transfer and transport vehicles go anywhere at any time. */
const SPLIT_BOUND: Scope = {
  zeroDemand: "exact",
  zeroNeed: "exact",
  readyTimes: "relaxed",
  utilizationCaps: "exact",
  origins: "relaxed",
  availability: "relaxed",
  capacities: "exact",
  absences: "relaxed",
  barredVehicles: "relaxed",
  dueDates: "relaxed",
  siloLimits: "relaxed",
  siloPauses: "relaxed",
  matrix: "relaxed",
  separateStarts: "relaxed",
  asymmetry: "relaxed",
};

/** More harvesters have too many splits, and so many teams can suit nearly every field anyway. */
const MOST = { harvesters: 6, sums: 4096 } as const;
const STEPS = { root: 100, child: 8, last: 60 } as const;
/** A rise of less than this share is not worth a message, nor twice the nodes. */
const STALL = { leastNodes: 2048, gain: 5e-4 } as const;

interface Node extends Loads {
  readonly teams: readonly TeamRange[];
}

/** The sums of capacities that a type's vehicles can make, in order. Undefined if there are too many. */
function sumsOf(problem: Problem, type: number): number[] | undefined {
  let sums = [0];
  for (const vehicle of vehiclesOfType(problem, type)) {
    const all = [...sums, ...sums.map((sum) => sum + problem.capacity[vehicle])].sort((a, b) => a - b);
    sums = all.filter((sum, rank) => rank + 1 === all.length || all[rank + 1] > sum + SAME_CAPACITY);
    if (sums.length > MOST.sums) return undefined;
  }
  return sums;
}

export function hasSplitBound(problem: Problem): boolean {
  return (
    problem.fleet[0] > 1 &&
    problem.fleet[0] <= MOST.harvesters &&
    hasDualBound(problem) &&
    isValidFor(problem, SPLIT_BOUND) &&
    HAULING.every((kind) => sumsOf(problem, kind + 1))
  );
}

function partitionsOf([first, ...rest]: readonly number[]): number[][][] {
  if (first === undefined) return [[]];
  return partitionsOf(rest).flatMap((parts) => [
    [[first], ...parts],
    ...parts.map((part, index) => parts.with(index, [first, ...part])),
  ]);
}

/** Every way to put the harvesters into teams, with alike teams next to each other. One that stays home is a team too. */
function harvesterSplits(
  problem: Problem,
  dualBound: DualBound,
  callbacks: SolverCallbacks,
  knownBound: number,
): Harvesters[][] {
  const { demand, capacity } = problem;
  const { multiplier, depth } = multipliersOfOneRoute(problem, dualBound, callbacks);
  const home = cheapestEnd(dualBound.lastLegs, depth).endCost;
  const classes = classesOf(problem);
  const neverSitsOut = (vehicle: number): boolean =>
    absencesOf(problem, vehicle).length === 0 && !demand.some((_, field) => isBarred(problem, field, vehicle));
  const harvestersOf = (members: readonly number[]): Harvesters => {
    // Only a harvester that is at all of its team's visits makes the team take time to drive.
    const anchors = members.length === 1 ? members : members.filter(neverSitsOut);
    const outsets = dualBound.outsets.filter(({ vehicles }) => anchors.some((anchor) => vehicles.includes(anchor)));
    const endCosts = outsets.map(({ firstLegs }) => cheapestEnd(firstLegs, depth).endCost + home);
    return {
      key: String(members.map((member) => classes.findIndex(({ vehicles }) => vehicles.includes(member))).sort()),
      capacity: demand.map((_, field) =>
        members.reduce((sum, member) => sum + (isBarred(problem, field, member) ? 0 : capacity[member]), 0),
      ),
      multiplier: anchors.length > 0 ? multiplier : new Float64Array(demand.length),
      endCost: anchors.length > 0 ? Math.min(knownBound, Math.max(...endCosts)) : 0,
      firstLegs: outsets.at(0)?.firstLegs,
    };
  };
  const known = new Map<string, Harvesters>();
  const splits = new Map<string, Harvesters[]>();
  for (const parts of partitionsOf(vehiclesOfType(problem, 0))) {
    for (const members of parts) if (!known.has(String(members))) known.set(String(members), harvestersOf(members));
    const teams = parts.map((members) => known.get(String(members)) as Harvesters);
    teams.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
    splits.set(teams.map(({ key }) => key).join(" "), teams);
  }
  return [...splits.values()];
}

function haveSameTransfer(a: TeamRange, b: TeamRange): boolean {
  return a.least[0] === b.most[0] && a.most[0] === b.least[0];
}

/**
 * Narrows the ranges to sums that exist and fit together; undefined if none do. A vehicle slows no team in this bound,
 * so all are in one. Of alike teams, the one with more transfer comes first, and then that with more transport.
 */
function narrowed(ranges: readonly TeamRange[], sums: readonly (readonly number[])[]): TeamRange[] | undefined {
  const teams = ranges.map((team) => ({ ...team, least: [...team.least], most: [...team.most] }));
  for (const kind of HAULING) {
    const all = sums[kind][sums[kind].length - 1];
    for (const [rank, team] of teams.entries()) {
      const others = (end: "least" | "most"): number =>
        teams.reduce((sum, other) => sum + (other === team ? 0 : other[end][kind]), 0);
      const alike = (other: TeamRange | undefined): TeamRange | undefined =>
        other?.harvesters.key === team.harvesters.key && (kind === 0 || haveSameTransfer(team, other))
          ? other
          : undefined;
      const least = Math.max(team.least[kind], all - others("most"), alike(teams[rank + 1])?.least[kind] ?? 0);
      const most = Math.min(team.most[kind], all - others("least"), alike(teams[rank - 1])?.most[kind] ?? all);
      team.least[kind] = sums[kind].find((sum) => sum >= least - SAME_CAPACITY) ?? Infinity;
      team.most[kind] = sums[kind].findLast((sum) => sum <= most + SAME_CAPACITY) ?? -Infinity;
      if (team.least[kind] > team.most[kind]) return undefined;
    }
  }
  return teams;
}

/** Halves the range that is widest, among those of transfer vehicles first. There are no halves if every team's size is settled. */
function halves(teams: readonly TeamRange[], sums: readonly (readonly number[])[]): TeamRange[][] {
  let widest = { width: 0, rank: 0, kind: 0 };
  for (const kind of HAULING) {
    for (const [rank, { least, most }] of teams.entries())
      if (most[kind] - least[kind] > widest.width) widest = { width: most[kind] - least[kind], rank, kind };
    if (widest.width > 0) break;
  }
  if (widest.width === 0) return [];
  const { rank, kind } = widest;
  const team = teams[rank];
  const above = sums[kind].findIndex((sum) => sum > (team.least[kind] + team.most[kind]) / 2);
  return [
    teams.with(rank, { ...team, most: team.most.with(kind, sums[kind][above - 1]) }),
    teams.with(rank, { ...team, least: team.least.with(kind, sums[kind][above]) }),
  ];
}

/** `knownBound` is any lower bound on the makespan. The problem must pass `hasSplitBound`. */
export function raiseSplitBound(problem: Problem, callbacks: SolverCallbacks, knownBound: number): void {
  const sums = HAULING.map((kind) => sumsOf(problem, kind + 1) as number[]);
  const loads = new TeamLoads(problem);
  const dualBound = new DualBound(problem, outsetsOf(problem, knownBound), problem.capacity);
  const routes = new TeamRoutes(problem, dualBound.lastLegs, knownBound);
  const open = new FlatQueue<Node>();
  const add = (ranges: readonly TeamRange[], parent: Loads, steps: number): void => {
    const teams = narrowed(ranges, sums);
    if (!teams) return;
    const own = loads.raise(teams, parent.weights, steps);
    const bound = Math.max(parent.bound, own.bound);
    if (bound < Infinity) open.push({ teams, bound, weights: own.weights }, bound);
  };
  // A harvester whose team lacks a type stays home. That is no option where it may as well join another team.
  const least = HAULING.map((kind) => (isLargestTeamBest(problem) ? sums[kind][problem.smallestTeam[kind + 1]] : 0));
  for (const split of harvesterSplits(problem, dualBound, callbacks, knownBound)) {
    if (callbacks.shouldStop()) return;
    const weights = Float64Array.from([...split.map(() => 1 / split.length), ...HAULING.map(() => 0)]);
    const ranges = split.map((harvesters) => ({ harvesters, least, most: [Infinity, Infinity] }));
    add(ranges, { bound: 0, weights }, STEPS.root);
  }
  const settled = new WeakSet<readonly TeamRange[]>();
  let checked: { nodes: number; bound: number } = { nodes: STALL.leastNodes, bound: 0 };
  let raised = knownBound;
  let leastSettled = Infinity;
  for (let nodes = 0, node = open.pop(); node; nodes++, node = open.pop()) {
    const { teams, bound } = node;
    const isStalled = nodes === checked.nodes && bound < checked.bound * (1 + STALL.gain);
    const isLast = settled.has(teams) || isStalled || callbacks.shouldStop();
    if (bound > raised * (isLast ? 1 : 1 + STALL.gain)) {
      raised = bound;
      callbacks.raiseBound(bound, "splits");
    }
    if (isLast) return;
    if (nodes === checked.nodes) checked = { nodes: 2 * nodes, bound };
    const children = halves(teams, sums);
    for (const child of children) add(child, node, STEPS.child);
    if (children.length > 0) continue;
    const own = loads.raise(teams, node.weights, STEPS.last);
    const enough = Math.min(callbacks.cutoff(), leastSettled);
    const last = Math.max(bound, routes.raise(teams, own, enough, callbacks.shouldStop));
    leastSettled = Math.min(leastSettled, last);
    settled.add(teams);
    open.push({ ...node, bound: last }, last);
  }
}
