// The bound for one split of the fleet, in which unlike teams drive routes of their own. team-loads.ts gives each field
// to the team that suits it, and charges all of them one tour's driving. But teams that pick their fields by make-up
// pass the others' by, and drive farther.
import { durationOf, type Problem } from "@windrow/core/kernel";
import { between } from "../common/between.js";
import { type NearLegs, nearLegsOf, TeamLegs } from "./team-legs.js";
import type { Loads, TeamRange } from "./team-loads.js";

const ASCENT = {
  steps: { least: 300, most: 2000, timesFields: 100_000 },
  /** Between two searches for cuts, and two chances to end early. */
  batch: 10,
  /** In typical legs. */
  step: { first: 0.15, last: 0.0015 },
  /** What a team's weight gains for each share by which its load is above the mean. */
  weightRate: { first: 0.05, last: 0.003 },
  /** No team starts with less weight, since a weight changes by factors. */
  leastWeight: 1e-3,
} as const;

/** Teams of one make-up. */
interface Group {
  readonly key: string;
  readonly durations: Float64Array;
  /** Undefined if no harvester is at all of a team's visits. */
  readonly legs: TeamLegs | undefined;
  teams: number;
  /** Of one team's time. */
  weight: number;
  load: number;
}

export class TeamRoutes {
  private readonly problem: Problem;
  private readonly lastLegs: Float64Array;
  private readonly knownBound: number;
  private readonly near: NearLegs;
  /** By make-up: the penalties of the last split that had it, which are a good start for the next. */
  private readonly penalties: Map<string, Float64Array> = new Map();
  /** By field: the group that it goes to. */
  private readonly choice: Int32Array;

  constructor(problem: Problem, lastLegs: Float64Array, knownBound: number) {
    this.problem = problem;
    this.lastLegs = lastLegs;
    this.knownBound = knownBound;
    this.near = nearLegsOf(problem);
    this.choice = new Int32Array(problem.fieldCount);
  }

  /** The teams' sizes must be settled, and `loads` be theirs. The ascent ends once its bound is `enough`. */
  raise(teams: readonly TeamRange[], loads: Loads, enough: number, shouldStop: () => boolean): number {
    const groups = this.groupsOf(teams, loads.weights);
    const routed = groups.flatMap(({ legs }) => legs ?? []);
    const { least, most, timesFields } = ASCENT.steps;
    const steps = Math.min(most, Math.max(least, timesFields / this.problem.fieldCount));
    let best = loads.bound;
    for (let step = 0; best < enough && best > 0; step++) {
      for (const legs of routed) legs.pick();
      const estimate = this.assign(groups);
      const isLast = step >= steps || shouldStop();
      this.ascend(groups, estimate, step / steps, loads.bound);
      if (step % ASCENT.batch !== 0 && !isLast) continue;
      for (const legs of routed) legs.renewCuts();
      if (estimate < enough && !isLast) continue;
      for (const legs of routed) legs.pickAmongAll(this.problem);
      best = Math.max(best, this.assign(groups));
      if (isLast) break;
    }
    for (const { key, legs } of groups) if (legs) this.penalties.set(key, legs.penalty);
    return best;
  }

  private groupsOf(teams: readonly TeamRange[], weights: Float64Array): Group[] {
    const { problem, near, lastLegs } = this;
    const groups = new Map<string, Group>();
    for (const [rank, { harvesters, most }] of teams.entries()) {
      const { capacity, firstLegs } = harvesters;
      const key = `${harvesters.key} ${most}`;
      const penalty = this.penalties.get(key) ?? new Float64Array(problem.fieldCount + 2);
      const group = groups.get(key) ?? {
        key,
        durations: capacity.map((own, field) => durationOf(problem, field, own, most[0], most[1])),
        legs: firstLegs && new TeamLegs(near, firstLegs, lastLegs, penalty),
        teams: 0,
        weight: 0,
        load: 0,
      };
      const hauling = most.reduce(
        (sum, size, kind) => sum + (weights[teams.length + kind] * size) / (problem.fleetCapacity[kind + 1] || 1),
        0,
      );
      group.weight += (Math.max(ASCENT.leastWeight, weights[rank] + hauling) - group.weight) / ++group.teams;
      groups.set(key, group);
    }
    return [...groups.values()];
  }

  /** Gives each field to the group for which it weighs least, and returns the weighted mean of the teams' loads. */
  private assign(groups: readonly Group[]): number {
    const { choice } = this;
    // A team that stays home is charged too, so no more than any makespan.
    for (const group of groups) group.load = group.teams * Math.min(this.knownBound, group.legs?.endCost ?? 0);
    for (let field = 0; field < choice.length; field++) {
      let least = Infinity;
      let time = Infinity;
      for (let rank = 0; rank < groups.length; rank++) {
        const { durations, legs, weight } = groups[rank];
        const own = durations[field] + (legs ? legs.cost[field] : 0);
        if (weight * own >= least) continue;
        least = weight * own;
        time = own;
        choice[field] = rank;
      }
      groups[choice[field]].load += time;
    }
    const total = groups.reduce((sum, { weight, teams }) => sum + weight * teams, 0);
    for (const group of groups) group.weight /= total;
    return groups.reduce((sum, { weight, load }) => sum + weight * load, 0);
  }

  private ascend(groups: readonly Group[], bound: number, share: number, scale: number): void {
    for (const [rank, group] of groups.entries()) {
      group.legs?.move(this.choice, rank, group.teams, between(ASCENT.step, share) * this.near.typical);
      const excess = Math.max(-1, Math.min(1, (group.load / group.teams - bound) / scale));
      group.weight *= 1 + between(ASCENT.weightRate, share) * excess;
    }
  }
}
