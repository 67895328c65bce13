import { compareScores, type Schedule, type Score, type Scored, scored } from "@windrow/core/kernel";
import { runTask } from "./pool.js";
import type { Stretch } from "./stretch.js";
import { type SplitRule, scheduleOfTeams, type TeamPlan } from "./teams/team-plan.js";
import type { Terrain } from "./terrain.js";
import type { TeamTask } from "./worker.js";

/** One annealing in a race. It lives in the main thread and is sent to a worker for each stretch. */
export interface Runner {
  /** Undefined until it has run. */
  readonly best: Scored | undefined;
  /** The best of its last stretch, which shows where it is heading. */
  readonly latest: Score | undefined;
  /** Runs a stretch, and says how many iterations it made. */
  advance(stretch: Stretch): Promise<number>;
  /** A runner that goes on from this one's best plan, or from the plan that it is at. */
  fork(from: "best" | "current"): Runner;
}

export function isBetter(a: Score | undefined, b: Score | undefined): boolean {
  return a !== undefined && (b === undefined || compareScores(a, b) < 0);
}

export class TeamRunner implements Runner {
  latest: Score | undefined;
  best: Scored | undefined;
  private readonly terrain: Terrain;
  private readonly rule: SplitRule;
  private plan: TeamTask["plan"];
  private bestPlan: TeamTask["plan"];
  private factors: Float64Array | undefined;

  constructor(terrain: Terrain, plan: TeamPlan | Pick<TeamPlan, "teams">, rule: SplitRule) {
    this.terrain = terrain;
    this.rule = rule;
    this.plan = plan;
    this.bestPlan = plan;
    if ("routes" in plan) this.best = scored(terrain.problem, scheduleOfTeams(plan));
  }

  async advance(stretch: Stretch): Promise<number> {
    const { terrain, plan, factors, rule } = this;
    const result = await runTask("annealTeams", { terrain, stretch, plan, factors, rule });
    const found = scored(terrain.problem, scheduleOfTeams(result.best));
    this.latest = found;
    this.plan = result.current;
    this.factors = result.factors;
    if (isBetter(found, this.best)) {
      this.best = found;
      this.bestPlan = result.best;
    }
    return result.iterations;
  }

  fork(from: "best" | "current"): Runner {
    const runner = new TeamRunner(this.terrain, this.bestPlan, this.rule);
    runner.factors = this.factors;
    if (from === "current") runner.plan = this.plan;
    return runner;
  }
}

export class CrewRunner implements Runner {
  latest: Score | undefined;
  best: Scored;
  private readonly terrain: Terrain;
  private schedule: Schedule;

  constructor(terrain: Terrain, start: Scored) {
    this.terrain = terrain;
    this.best = start;
    this.schedule = start.schedule;
  }

  async advance(stretch: Stretch): Promise<number> {
    const { terrain, schedule } = this;
    const result = await runTask("annealCrews", { terrain, stretch, schedule });
    this.schedule = result.current;
    const found = scored(terrain.problem, result.best);
    this.latest = found;
    if (isBetter(found, this.best)) this.best = found;
    return result.iterations;
  }

  fork(from: "best" | "current"): Runner {
    const runner = new CrewRunner(this.terrain, this.best);
    if (from === "current") runner.schedule = this.schedule;
    return runner;
  }
}
