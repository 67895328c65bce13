// The tasks that run in worker threads.

import { nearestFieldNext, type Schedule } from "@windrow/core/kernel";
import type { Control } from "@windrow/executor/thread";
import { anneal } from "../alns/annealing.js";
import { type Epoch, EpochClock } from "../alns/epoch.js";
import type { SearchData } from "../alns/search-data.js";
import type { DispatchPlan } from "../dispatch/dispatch-plan.js";
import { DispatchSearch, type DispatchSettings } from "../dispatch/dispatch-search.js";
import { type Regrouped, regroup } from "../regroup/regroup.js";
import { proposeSplits, type RatedSplit, type SplitSearch } from "../teams/propose-splits.js";
import { planOfTeams, type SplitRule, type TeamPlan } from "../teams/team-plan.js";
import { TeamSearch } from "../teams/team-search.js";

export interface SplitTask extends SplitSearch {
  readonly data: SearchData;
}

export interface TeamTask {
  readonly data: SearchData;
  readonly epoch: Epoch;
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
  readonly data: SearchData;
  readonly epoch: Epoch;
  readonly schedule: Schedule;
}

export interface DispatchTask {
  readonly data: SearchData;
  readonly epoch: Epoch;
  readonly plan: DispatchPlan;
  readonly settings: DispatchSettings;
}

export interface DispatchResult {
  readonly current: DispatchPlan;
  readonly best: { readonly plan: DispatchPlan; readonly schedule: Schedule; readonly changeCost: number };
  readonly latenessPenalty: number;
  readonly iterations: number;
}

function findSplits(task: SplitTask, control: Control): RatedSplit[] {
  return proposeSplits(task.data, { ...task, shouldStop: control.shouldStop });
}

function annealTeams({ data, epoch, plan, factors, rule }: TeamTask, control: Control): TeamResult {
  const clock = new EpochClock(epoch, control);
  const { problem } = data;
  const staffed = plan.teams.filter((team) => team.length > 0);
  const start = "routes" in plan ? plan : planOfTeams(problem, plan.teams, nearestFieldNext(problem, staffed));
  const state = new TeamSearch(data, start, factors, rule, epoch);
  anneal(state, clock, state.random);
  return { current: state.current, best: state.best, factors: state.objective.factors, iterations: clock.iterations };
}

function annealCrews({ data, epoch, schedule }: CrewTask, control: Control): Regrouped {
  return regroup(data, schedule, epoch, control);
}

function annealDispatch({ data, epoch, plan, settings }: DispatchTask, control: Control): DispatchResult {
  const clock = new EpochClock(epoch, control);
  const state = new DispatchSearch(data, plan, settings, epoch);
  anneal(state, clock, state.random);
  const { latenessPenalty } = state.objective;
  return { current: state.current, best: state.takeBest(), latenessPenalty, iterations: clock.iterations };
}

export const TASKS = { findSplits, annealTeams, annealCrews, annealDispatch } as const;
