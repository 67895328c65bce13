// The tasks that run in worker threads. Each gets all that it needs and keeps nothing, so any thread can take any task.
import { nearestFieldNext, type Schedule } from "@windrow/core/kernel";
import { anneal } from "./anneal.js";
import { type Regrouped, regroup } from "./regroup/regroup.js";
import { Pace, type Stretch } from "./stretch.js";
import { proposeSplits, type RatedSplit, type SplitSearch } from "./teams/propose-splits.js";
import { planOfTeams, type SplitRule, type TeamPlan } from "./teams/team-plan.js";
import { TeamWalk } from "./teams/team-walk.js";
import type { Terrain } from "./terrain.js";

export interface SplitTask extends SplitSearch {
  readonly terrain: Terrain;
}

export interface TeamTask {
  readonly terrain: Terrain;
  readonly stretch: Stretch;
  /** Teams without routes get the rule of thumb's. */
  readonly plan: TeamPlan | Pick<TeamPlan, "teams">;
  readonly factors: Float64Array | undefined;
  readonly rule: SplitRule;
}

export interface TeamResult {
  readonly current: TeamPlan;
  readonly best: TeamPlan;
  readonly factors: Float64Array;
  readonly iterations: number;
}

export interface CrewTask {
  readonly terrain: Terrain;
  readonly stretch: Stretch;
  readonly schedule: Schedule;
}

export function findSplits(task: SplitTask): RatedSplit[] {
  return proposeSplits(task.terrain, task);
}

export function annealTeams({ terrain, stretch, plan, factors, rule }: TeamTask): TeamResult {
  const pace = new Pace(stretch);
  const { problem } = terrain;
  const staffed = plan.teams.filter((team) => team.length > 0);
  const start = "routes" in plan ? plan : planOfTeams(problem, plan.teams, nearestFieldNext(problem, staffed));
  const walk = new TeamWalk(terrain, start, factors, rule, stretch);
  anneal(walk, pace, walk.random);
  return { current: walk.current, best: walk.best, factors: walk.balance.factors, iterations: pace.iterations };
}

export function annealCrews({ terrain, stretch, schedule }: CrewTask): Regrouped {
  return regroup(terrain, schedule, stretch);
}
