import { Random, TOLERANCE } from "@windrow/core/kernel";
import { type SearchState, TIE } from "../alns/annealing.js";
import { CostEvaluator } from "../alns/cost-evaluator.js";
import { type Epoch, geometric } from "../alns/epoch.js";
import { arrange, INSERTION_ORDERS, type InsertionOrder } from "../alns/insertion-order.js";
import { SEARCH_DATA, TEAM_SEARCH, WEIGHTS } from "../alns/parameters.js";
import { RouletteWheel } from "../alns/roulette-wheel.js";
import type { SearchData } from "../alns/search-data.js";
import { evenOut } from "./even-out.js";
import { exchangeTails } from "./exchange-tails.js";
import { GreedyInsertion } from "./greedy-insertion.js";
import { moveVehicles } from "./move-vehicles.js";
import type { TeamContext, TeamOperator } from "./operator.js";
import { removeScattered, removeStrings } from "./removals.js";
import { reverseSegment } from "./reverse-segment.js";
import { NO_TEAM, Routes } from "./routes.js";
import { SoftMakespan } from "./soft-makespan.js";
import type { SplitRule, TeamPlan } from "./team-plan.js";

const MOVE_VEHICLES = "move-vehicles";
const EVEN_OUT = "even-out";
export const TEAM_OPERATORS: readonly TeamOperator[] = [
  { name: "remove-strings", weight: WEIGHTS.teams.removeStrings, apply: removeStrings },
  { name: "remove-scattered", weight: WEIGHTS.teams.removeScattered, apply: removeScattered },
  { name: "exchange-tails", weight: WEIGHTS.teams.exchangeTails, apply: exchangeTails },
  { name: "reverse-segment", weight: WEIGHTS.teams.reverseSegment, apply: reverseSegment },
  { name: EVEN_OUT, weight: WEIGHTS.teams.evenOut, apply: evenOut },
  { name: MOVE_VEHICLES, weight: WEIGHTS.teams.moveVehicles, apply: moveVehicles },
];

/**
 * On long routes a moved vehicle upsets too much for one iteration to mend, and the race of splits does the job.
 * But the race knows only numbers of vehicles, and not which of them start where and when. Evening out
 * ignores most of the driving, and gains less the more of that there is.
 */
function movesFor({ problem, startsTogether, leg, duration }: SearchData, rule: SplitRule): TeamOperator[] {
  const least = startsTogether ? 0 : TEAM_SEARCH.leastVehicleMoves;
  const share = rule === "kept" ? 0 : Math.min(1, Math.max(least, (TEAM_SEARCH.shortSeason / problem.fieldCount) ** 2));
  const shares = new Map([
    [MOVE_VEHICLES, share],
    [EVEN_OUT, duration / (duration + leg / TEAM_SEARCH.shortLeg) || 0],
  ]);
  return TEAM_OPERATORS.map((move) => ({ ...move, weight: move.weight * (shares.get(move.name) ?? 1) }));
}

/** Ruin and recreate (Schrimpf et al., 2000) on the routes of fixed teams. */
export class TeamSearch implements SearchState, TeamContext {
  readonly data: SearchData;
  readonly routes: Routes;
  readonly random: Random;
  readonly evaluator: CostEvaluator = new CostEvaluator();
  readonly rule: SplitRule;
  readonly objective: SoftMakespan;
  readonly boundFor: Int32Array;
  temperature = 0;
  cost = 0;
  proposedCost = 0;
  isDone = false;
  isSoft = true;

  private readonly epoch: Epoch;
  private readonly insertion: GreedyInsertion;
  private readonly moves: RouletteWheel<TeamOperator>;
  private readonly orders: RouletteWheel<InsertionOrder>;
  private readonly bestNext: Int32Array;
  private readonly bestSplit: Int32Array;
  private bestMakespan = Infinity;
  private bestDriving = Infinity;
  private makespan = 0;
  private driving = 0;

  constructor(data: SearchData, plan: TeamPlan, factors: Float64Array | undefined, rule: SplitRule, epoch: Epoch) {
    this.data = data;
    this.rule = rule;
    this.epoch = epoch;
    this.random = new Random(epoch.seed);
    this.routes = new Routes(data, plan, epoch.lowerBound);
    this.boundFor = new Int32Array(data.problem.fieldCount).fill(NO_TEAM);
    this.objective = new SoftMakespan(this.routes, factors);
    this.insertion = new GreedyInsertion(this, this.objective.weights);
    this.moves = new RouletteWheel(movesFor(data, rule), epoch.without);
    this.orders = new RouletteWheel(INSERTION_ORDERS, epoch.without);
    this.bestNext = this.routes.next.slice();
    this.bestSplit = this.routes.split.teamOf.slice();
    this.measure();
  }

  get current(): TeamPlan {
    return this.routes.toPlan(this.routes.next, this.routes.split.teamOf);
  }

  get best(): TeamPlan {
    return this.routes.toPlan(this.bestNext, this.bestSplit);
  }

  adapt(cooling: number): void {
    const { leg, duration } = this.data;
    const { objective } = this;
    let teams = 0;
    for (let team = 0; team < objective.weights.length; team++) if (this.routes.finish[team] > 0) teams++;
    const { temperature, finest } = TEAM_SEARCH;
    const coarse = leg + SEARCH_DATA.mismatch * duration;
    const fine = leg + finest * duration;
    this.temperature = this.epoch.isPolish
      ? 0
      : geometric(temperature.first * coarse || 1, temperature.last * fine || 1, cooling) / Math.max(1, teams);
    const { first, perField, last, lastInLegs } = TEAM_SEARCH.softness;
    const hardest = Math.min(last, (lastInLegs * fine) / (leg + duration) || last);
    const softness = geometric(Math.min(first, perField * this.routes.fieldCount), hardest, cooling);
    objective.softness = (leg + duration || 1) * softness;
    this.isSoft = softness > 1;
    objective.learn();
    this.moves.adapt();
    this.orders.adapt();
    this.measure();
    this.cost = this.proposedCost;
    this.makespan = objective.makespan;
  }

  propose(): void {
    this.proposedCost = Infinity;
    const order = this.orders.choose(this.random);
    if (this.moves.choose(this.random).apply(this) && this.recreate(order)) this.measure();
  }

  accept(): void {
    this.routes.commit();
    this.cost = this.proposedCost;
    this.makespan = this.objective.makespan;
  }

  reject(): void {
    this.routes.undo();
  }

  reward(): void {
    this.moves.reward();
    this.orders.reward();
  }

  private recreate(order: InsertionOrder): boolean {
    const { routes, insertion, random } = this;
    this.objective.reweigh();
    this.evaluator.draw(random, this.makespan, this.data.leg, TEAM_SEARCH.penalty);
    arrange(order, routes.removed, routes.removedCount, routes.problem.demand, random);
    let isPlaced = true;
    for (let index = 0; index < routes.removedCount; index++) {
      const field = routes.removed[index];
      if (isPlaced) insertion.find(field);
      this.boundFor[field] = NO_TEAM;
      isPlaced &&= insertion.after >= 0;
      if (isPlaced) routes.insert(field, insertion.after);
    }
    routes.removedCount = 0;
    return isPlaced;
  }

  /** Prices the routes as they are, and keeps them if they are the best so far. */
  private measure(): void {
    const { objective, routes, epoch } = this;
    objective.measure();
    this.proposedCost = epoch.isPolish ? Infinity : objective.cost;
    if (objective.makespan > this.bestMakespan * (1 + TIE)) return;
    this.sumDriving();
    const isShorter = objective.makespan < this.bestMakespan * (1 - TIE);
    if (epoch.isPolish) this.proposedCost = this.driving;
    if (!isShorter && this.driving >= this.bestDriving * (1 - TIE)) return;
    if (isShorter) this.bestMakespan = objective.makespan;
    if (isShorter && epoch.isPolish) this.cost = Infinity;
    this.bestDriving = this.driving;
    this.bestNext.set(routes.next);
    this.bestSplit.set(routes.split.teamOf);
    this.isDone = !epoch.isPolish && objective.makespan * (1 - TOLERANCE / 2) <= epoch.lowerBound;
  }

  private sumDriving(): void {
    const { split, driving, next, legTo, fieldCount, problem } = this.routes;
    this.driving = 0;
    for (let vehicle = 0; vehicle < problem.vehicleCount; vehicle++) {
      const team = split.teamOf[vehicle];
      const first = next[fieldCount + team];
      if (first >= fieldCount) continue;
      this.driving +=
        driving[team] - legTo[first] + problem.travel[problem.origin[vehicle] * problem.placeCount + first + 1];
    }
  }
}
