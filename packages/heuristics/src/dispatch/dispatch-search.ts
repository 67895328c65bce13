import {
  compareScores,
  isLeastLateness,
  NO_SILO,
  Random,
  type Schedule,
  type Score,
  TOLERANCE,
} from "@windrow/core/kernel";
import type { SearchState } from "../alns/annealing.js";
import { type Epoch, geometric } from "../alns/epoch.js";
import { DISPATCH, SEARCH_DATA } from "../alns/parameters.js";
import { RouletteWheel } from "../alns/roulette-wheel.js";
import type { SearchData } from "../alns/search-data.js";
import type { SplitRule } from "../teams/team-plan.js";
import type { Baseline } from "./baseline.js";
import type { DispatchPlan } from "./dispatch-plan.js";
import { Draft } from "./draft.js";
import { CHANGED_FIELDS, LATENESS } from "./fleet-state.js";
import { releaseVisit } from "./move-timing.js";
import { Objective } from "./objective.js";
import type { DispatchContext, DispatchOperator } from "./operator.js";
import { operatorsFor } from "./operators.js";
import { Outcome } from "./outcome.js";
import { Reinsertion } from "./reinsertion.js";
import { Simulation } from "./simulation.js";
import type { Trace } from "./trace.js";

export interface DispatchSettings {
  readonly rule: SplitRule;
  /** Vehicles may be handed over, and crews may start without a member. */
  readonly isFlexible: boolean;
  readonly latenessPenalty: number;
  /** An old plan, from which it costs to depart. */
  readonly baseline?: Baseline;
}

function scoreOf({ lateness, makespan, meanEnd, crewChanges, driving, weighed }: Score): Score {
  return { lateness, makespan, meanEnd, crewChanges, driving, weighed };
}

function keepsPrecedences({ precedences }: Baseline, draft: Draft): boolean {
  for (const pair of precedences) if (!draft.isBefore(pair[0], pair[1])) return false;
  return true;
}

/** The search under the rules of a real harvest, for both strategies. Every change is timed by simulation. */
export class DispatchSearch implements SearchState, DispatchContext {
  readonly data: SearchData;
  readonly draft: Draft;
  readonly trace: Trace;
  readonly objective: Objective;
  readonly random: Random;
  readonly reinsertion: Reinsertion;
  readonly rule: SplitRule;
  readonly baseline: Baseline | undefined;
  readonly fieldsOfSilo: readonly (readonly number[])[];
  readonly runSilo: Int32Array;
  readonly simulation: Simulation;
  temperature = 0;
  cost = 0;
  proposedCost = 0;
  isDone = false;

  private readonly epoch: Epoch;
  private readonly kept: Draft;
  private readonly bestDraft: Draft;
  private bestScore: Score;
  private readonly present: Outcome;
  private readonly proposed: Outcome;
  private readonly fineMoves: RouletteWheel<DispatchOperator>;
  private readonly coarseMoves: RouletteWheel<DispatchOperator> | undefined;
  /** The wheel of the last change. */
  private moves: RouletteWheel<DispatchOperator>;
  private changedFields: number;
  private coarseChance = 0;
  private fineTemperature = 0;
  private coarseTemperature = 0;

  /** The plan must be one that can be carried out. */
  constructor(data: SearchData, plan: DispatchPlan, settings: DispatchSettings, epoch: Epoch) {
    const { problem } = data;
    this.data = data;
    this.epoch = epoch;
    this.rule = settings.rule;
    this.baseline = settings.baseline;
    this.random = new Random(epoch.seed);
    this.draft = new Draft(plan);
    this.kept = new Draft(plan);
    this.bestDraft = new Draft(plan);
    const { teamCount } = this.draft;
    this.simulation = new Simulation(problem, this.draft, settings.isFlexible, this.baseline);
    this.trace = this.simulation.trace;
    this.objective = new Objective(data, epoch, teamCount, settings.latenessPenalty, Boolean(this.baseline));
    this.present = new Outcome(teamCount);
    this.proposed = new Outcome(teamCount);
    const fieldsOfSilo = Array.from(problem.siloLimit, (): number[] => []);
    for (const [field, silo] of problem.silo.entries()) fieldsOfSilo[silo]?.push(field);
    this.fieldsOfSilo = fieldsOfSilo;
    this.runSilo = Int32Array.from(problem.silo, (silo) => (problem.maxPause[silo] < Infinity ? silo : NO_SILO));
    this.reinsertion = new Reinsertion(this);
    const moves = operatorsFor(problem, teamCount, settings.rule, settings.isFlexible, Boolean(this.baseline)).filter(
      ({ name }) => !epoch.without.includes(name),
    );
    const coarse = moves.filter(({ isCoarse }) => isCoarse);
    this.fineMoves = new RouletteWheel(
      moves.filter(({ isCoarse }) => !isCoarse),
      epoch.without,
    );
    this.coarseMoves = coarse.length > 0 ? new RouletteWheel(coarse, epoch.without) : undefined;
    this.moves = this.fineMoves;
    this.simulation.restart(true);
    if (!this.simulation.complete()) throw new Error("The search was given teams that cannot serve their fields.");
    this.present.copyFrom(this.simulation);
    this.changedFields = this.simulation.changedFields;
    this.bestScore = scoreOf(this.simulation);
  }

  get current(): DispatchPlan {
    return this.kept.toPlan();
  }

  /** The best plan of the epoch. The search cannot go on afterwards. */
  takeBest(): { plan: DispatchPlan; schedule: Schedule; changeCost: number } {
    this.draft.copyFrom(this.bestDraft);
    return {
      plan: this.draft.toPlan(),
      schedule: this.simulation.toSchedule(),
      changeCost: this.simulation.changeCost,
    };
  }

  adapt(cooling: number): void {
    const { leg, duration, problem } = this.data;
    const { objective, present } = this;
    const { fine, coarse } = DISPATCH.temperature;
    let teams = 0;
    for (const time of present.backAt) if (time > 0) teams++;
    const unit = (leg + SEARCH_DATA.mismatch * duration) / Math.max(1, teams);
    this.fineTemperature = unit * geometric(fine.first, fine.last, cooling);
    const run = ((leg + duration) * problem.fieldCount) / Math.max(1, teams) / (this.fieldsOfSilo.length || Infinity);
    const hottest = Math.max(this.simulation.hasPauses ? coarse.ofRun * run : 0, unit * fine.first) || 1;
    this.coarseTemperature = Math.max(this.fineTemperature, geometric(hottest, unit * coarse.last, cooling));
    objective.reweigh(this.draft.teamOf);
    objective.adapt(cooling, present.lateness > this.epoch.latenessBound);
    objective.measure(present);
    this.cost = objective.cost;
    const { first, last, withoutRuns } = DISPATCH.coarseOdds;
    const odds = this.simulation.hasPauses ? geometric(first, last, cooling) : withoutRuns;
    this.coarseChance = odds / (1 + odds);
    this.fineMoves.adapt();
    this.coarseMoves?.adapt();
  }

  propose(): void {
    this.moves = this.coarseMoves && this.random.next() < this.coarseChance ? this.coarseMoves : this.fineMoves;
    const move = this.moves.choose(this.random);
    this.temperature = move.isCoarse ? this.coarseTemperature : this.fineTemperature;
    this.proposedCost = Infinity;
    if (!move.apply(this) || !this.draft.differsFrom(this.kept) || !this.simulate(move.apply === releaseVisit)) return;
    this.objective.measure(this.proposed);
    this.proposedCost = this.objective.cost;
    if (compareScores(this.simulation, this.bestScore) < 0) this.keepAsBest();
  }

  accept(): void {
    this.simulation.rewind(true);
    this.simulation.complete();
    this.draft.settle(this.draft, this.kept);
    this.present.copyFrom(this.simulation);
    this.changedFields = this.simulation.changedFields;
    this.cost = this.proposedCost;
  }

  reject(): void {
    this.draft.settle(this.kept, this.draft);
  }

  reward(): void {
    this.moves.reward();
  }

  /** False if the draft cannot be carried out, or is given up as hopeless on the way. */
  private simulate(isRelease: boolean): boolean {
    const { simulation, objective, present, proposed, draft, kept } = this;
    if (this.baseline && !keepsPrecedences(this.baseline, draft)) return false;
    // A start that is beyond the limit must be able to come back within it.
    const mostChanged = Math.max(this.baseline?.mostFields ?? 0, this.changedFields);
    const hopeless = DISPATCH.hopeless * this.temperature;
    const mostLateness = present.lateness + (hopeless + DISPATCH.mostGain * this.cost) / objective.latenessPenalty;
    if (draft.changedFrom === Infinity && !draft.hasNewTiming) {
      proposed.estimate(this.data.problem, draft, kept, simulation, present);
      objective.measure(proposed);
      if (objective.cost > this.cost + hopeless) return false;
    }
    // A handover or a pace that changes nothing would only slow the simulation down.
    const mustMatter =
      !isRelease &&
      (draft.hasNewTiming || (draft.changedFrom < Infinity && draft.handovers.length >= kept.handovers.length));
    simulation.rewind(false);
    for (let wait = 0, nextWait = 1; ; ) {
      if (!simulation.advance() || simulation.state.totals[CHANGED_FIELDS] > mostChanged) return false;
      if (simulation.isComplete) break;
      if (simulation.state.totals[LATENESS] > mostLateness) return false;
      if (wait-- > 0 || !proposed.forecast(this.data.problem, this.draft, simulation, present)) continue;
      objective.measure(proposed);
      if (objective.cost > this.cost + hopeless || (mustMatter && proposed.equals(present))) return false;
      wait = nextWait;
      nextWait *= 3;
    }
    simulation.finish();
    proposed.copyFrom(simulation);
    return !(mustMatter && proposed.equals(present));
  }

  private keepAsBest(): void {
    const { epoch } = this;
    this.bestScore = scoreOf(this.simulation);
    this.bestDraft.copyFrom(this.draft);
    const { lateness, makespan } = this.bestScore;
    this.isDone =
      !epoch.isPolish &&
      makespan * (1 - TOLERANCE / 2) <= epoch.lowerBound &&
      isLeastLateness(lateness, epoch.latenessBound, makespan / 2);
  }
}
