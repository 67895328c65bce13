import { compareScores, type Problem, type Schedule, type Score, type Scored, scored } from "@windrow/core/kernel";
import type { Epoch } from "../alns/epoch.js";
import { DISPATCH_OBJECTIVE } from "../alns/parameters.js";
import { searchDataOf } from "../alns/search-data.js";
import { type DispatchPlan, readingsOf } from "../dispatch/dispatch-plan.js";
import type { DispatchSettings } from "../dispatch/dispatch-search.js";
import { Draft } from "../dispatch/draft.js";
import { Simulation } from "../dispatch/simulation.js";
import type { TeamPlan } from "../teams/team-plan.js";
import { isBetter, type RunTask, type SearchChain } from "./search-chain.js";

export type DispatchRules = Omit<DispatchSettings, "latenessPenalty">;

/** With the price of its changes against an old plan, if there is one. */
function priced(problem: Problem, schedule: Schedule, changeCost: number): Scored {
  const score = scored(problem, schedule);
  return { ...score, weighed: score.weighed + changeCost };
}

export class DispatchChain implements SearchChain {
  readonly kind = "dispatch";
  latest: Score | undefined;
  best: Scored;
  bestPlan: DispatchPlan;
  private readonly problem: Problem;
  private settings: DispatchSettings;
  private plan: DispatchPlan;

  private constructor(problem: Problem, plan: DispatchPlan, best: Scored, settings: DispatchSettings) {
    this.problem = problem;
    this.plan = plan;
    this.bestPlan = plan;
    this.best = best;
    this.settings = settings;
  }

  get rules(): DispatchRules {
    return this.settings;
  }

  /** Undefined if the plan cannot be carried out. */
  static of(problem: Problem, plan: DispatchPlan, rules: DispatchRules): DispatchChain | undefined {
    const simulation = new Simulation(problem, new Draft(plan), rules.isFlexible, rules.baseline);
    simulation.restart(false);
    if (!simulation.complete()) return undefined;
    const settings = { ...rules, latenessPenalty: DISPATCH_OBJECTIVE.penalty.least };
    return new DispatchChain(problem, plan, priced(problem, simulation.toSchedule(), simulation.changeCost), settings);
  }

  /** Starts from the best reading of the schedule. Undefined if none can be carried out. */
  static from(
    problem: Problem,
    schedule: Schedule,
    teamCount: number,
    rules: DispatchRules,
    teams?: TeamPlan["teams"],
  ): DispatchChain | undefined {
    const chains = readingsOf(problem, schedule, teamCount, teams).flatMap(
      (plan) => DispatchChain.of(problem, plan, rules) ?? [],
    );
    return chains.sort((a, b) => compareScores(a.best, b.best))[0];
  }

  async advance(epoch: Epoch, runTask: RunTask): Promise<number> {
    const { problem, plan, settings } = this;
    const result = await runTask("annealDispatch", { data: searchDataOf(problem), epoch, plan, settings });
    if (!result) return 0;
    const found = priced(problem, result.best.schedule, result.best.changeCost);
    this.latest = found;
    this.plan = result.current;
    this.settings = { ...settings, latenessPenalty: result.latenessPenalty };
    if (isBetter(found, this.best)) {
      this.best = found;
      this.bestPlan = result.best.plan;
    }
    return result.iterations;
  }

  fork(from: "best" | "current", isFlexible: boolean = this.settings.isFlexible): DispatchChain {
    const chain = new DispatchChain(this.problem, this.bestPlan, this.best, { ...this.settings, isFlexible });
    if (from === "current") chain.plan = this.plan;
    return chain;
  }
}
