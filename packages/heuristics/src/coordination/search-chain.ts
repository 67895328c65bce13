import { compareScores, type Problem, type Schedule, type Score, type Scored, scored } from "@windrow/core/kernel";
import type { Epoch } from "../alns/epoch.js";
import { searchDataOf } from "../alns/search-data.js";
import { type SplitRule, scheduleOfTeams, type TeamPlan } from "../teams/team-plan.js";
import type { SearchKind } from "./speed.js";
import type { TASKS, TeamTask } from "./tasks.js";

export type Tasks = typeof TASKS;

/** Runs one of the tasks by its name. There is no result if its thread died or was ended. */
export type RunTask = <Name extends keyof Tasks>(
  name: Name,
  task: Parameters<Tasks[Name]>[0],
) => Promise<ReturnType<Tasks[Name]> | undefined>;

/** One Markov chain of the parallel annealing. It lives in the main thread and is sent to a worker for each epoch. */
export interface SearchChain {
  readonly kind: SearchKind;
  /** Undefined until it has run. */
  readonly best: Scored | undefined;
  /** The best of its last epoch, which shows where it is heading. */
  readonly latest: Score | undefined;
  /** Runs an epoch, and says how many iterations it made. */
  advance(epoch: Epoch, runTask: RunTask): Promise<number>;
  /** A chain that goes on from this one's best plan, or from the plan that it is at. */
  fork(from: "best" | "current"): SearchChain;
  /** What the run is offered in place of `best`, if that is a plan for another problem. */
  offer?(): Scored | undefined;
}

export function isBetter(a: Score | undefined, b: Score | undefined): boolean {
  return a !== undefined && (b === undefined || compareScores(a, b) < 0);
}

export class TeamChain implements SearchChain {
  readonly kind = "teams";
  latest: Score | undefined;
  best: Scored | undefined;
  private readonly problem: Problem;
  private readonly rule: SplitRule;
  private plan: TeamTask["plan"];
  private bestPlan: TeamTask["plan"];
  private factors: Float64Array | undefined;

  constructor(problem: Problem, plan: TeamPlan | Pick<TeamPlan, "teams">, rule: SplitRule) {
    this.problem = problem;
    this.rule = rule;
    this.plan = plan;
    this.bestPlan = plan;
    if ("routes" in plan) this.best = scored(problem, scheduleOfTeams(plan));
  }

  async advance(epoch: Epoch, runTask: RunTask): Promise<number> {
    const { problem, plan, factors, rule } = this;
    const result = await runTask("annealTeams", { data: searchDataOf(problem), epoch, plan, factors, rule });
    if (!result) return 0;
    const found = scored(problem, scheduleOfTeams(result.best));
    this.latest = found;
    this.plan = result.current;
    this.factors = result.factors;
    if (isBetter(found, this.best)) {
      this.best = found;
      this.bestPlan = result.best;
    }
    return result.iterations;
  }

  fork(from: "best" | "current"): SearchChain {
    const chain = new TeamChain(this.problem, this.bestPlan, this.rule);
    chain.factors = this.factors;
    if (from === "current") chain.plan = this.plan;
    return chain;
  }
}

export class FlowChain implements SearchChain {
  readonly kind = "crews";
  latest: Score | undefined;
  best: Scored;
  private readonly problem: Problem;
  private schedule: Schedule;

  constructor(problem: Problem, start: Scored) {
    this.problem = problem;
    this.best = start;
    this.schedule = start.schedule;
  }

  async advance(epoch: Epoch, runTask: RunTask): Promise<number> {
    const { problem, schedule } = this;
    const result = await runTask("annealCrews", { data: searchDataOf(problem), epoch, schedule });
    if (!result) return 0;
    this.schedule = result.current;
    const found = scored(problem, result.best);
    this.latest = found;
    if (isBetter(found, this.best)) this.best = found;
    return result.iterations;
  }

  fork(from: "best" | "current"): SearchChain {
    const chain = new FlowChain(this.problem, this.best);
    if (from === "current") chain.schedule = this.schedule;
    return chain;
  }
}
