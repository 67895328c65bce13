import { Random, TOLERANCE } from "@windrow/core/kernel";
import { TIE, type Walk } from "../anneal.js";
import { arrange, INSERTION_ORDERS, type InsertionOrder } from "../insertion-order.js";
import { Roulette } from "../roulette.js";
import { cooled, type Stretch } from "../stretch.js";
import { startTogether, type Terrain } from "../terrain.js";
import { Balance } from "./balance.js";
import { exchangeTails } from "./exchange-tails.js";
import { Insertion } from "./insertion.js";
import type { TeamContext, TeamMove } from "./move.js";
import { moveVehicles } from "./move-vehicles.js";
import { removeScattered, removeStrings } from "./removals.js";
import { reverseSegment } from "./reverse-segment.js";
import { Routes } from "./routes.js";
import type { SplitRule, TeamPlan } from "./team-plan.js";

/** The first and last temperature, in typical legs of one team. */
const HOT = 2;
const COLD = 0.01;
/** What a poor match of team and field adds to a leg, as a share of the duration. */
const MISMATCH = 0.03;
/** The objective's first and last softness, in typical fields with their leg. Short seasons start harder. */
const SOFT = 8;
const SOFT_PER_FIELD = 0.06;
const HARD = 0.2;
const LEAST_PENALTY = 0.05;
const MOST_PENALTY = 3;
const SHORT_SEASON = 12;

const MOVE_VEHICLES = "move-vehicles";
export const TEAM_MOVES: readonly TeamMove[] = [
  { name: "remove-strings", weight: 8, apply: removeStrings },
  { name: "remove-scattered", weight: 2, apply: removeScattered },
  { name: "exchange-tails", weight: 1, apply: exchangeTails },
  { name: "reverse-segment", weight: 1, apply: reverseSegment },
  { name: MOVE_VEHICLES, weight: 4, apply: moveVehicles },
];

/**
 * On long routes a moved vehicle upsets too much for one iteration to mend, and the race of splits does the job.
 * But the race knows only numbers of vehicles, and not which of them start where and when.
 */
function movesFor({ problem }: Terrain, rule: SplitRule): TeamMove[] {
  const least = startTogether(problem) ? 0 : 0.1;
  const share = rule === "kept" ? 0 : Math.min(1, Math.max(least, (SHORT_SEASON / problem.fieldCount) ** 2));
  return TEAM_MOVES.map((move) => (move.name === MOVE_VEHICLES ? { ...move, weight: move.weight * share } : move));
}

/** Ruin and recreate on the routes of fixed teams. */
export class TeamWalk implements Walk, TeamContext {
  readonly terrain: Terrain;
  readonly routes: Routes;
  readonly random: Random;
  readonly rule: SplitRule;
  readonly balance: Balance;
  temperature = 0;
  cost = 0;
  proposedCost = 0;
  isDone = false;
  isSoft = true;

  private readonly stretch: Stretch;
  private readonly insertion: Insertion;
  private readonly moves: Roulette<TeamMove>;
  private readonly orders: Roulette<InsertionOrder>;
  private readonly bestNext: Int32Array;
  private readonly bestSplit: Int32Array;
  private bestMakespan = Infinity;
  private bestDriving = Infinity;
  private makespan = 0;
  private driving = 0;

  constructor(terrain: Terrain, plan: TeamPlan, factors: Float64Array | undefined, rule: SplitRule, stretch: Stretch) {
    this.terrain = terrain;
    this.rule = rule;
    this.stretch = stretch;
    this.random = new Random(stretch.seed);
    this.routes = new Routes(terrain, plan, stretch.lowerBound);
    this.balance = new Balance(this.routes, factors);
    this.insertion = new Insertion(this, this.balance.weights);
    this.moves = new Roulette(movesFor(terrain, rule), stretch.without);
    this.orders = new Roulette(INSERTION_ORDERS, stretch.without);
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
    const { leg, duration } = this.terrain;
    const { balance } = this;
    let teams = 0;
    for (let team = 0; team < balance.weights.length; team++) if (this.routes.finish[team] > 0) teams++;
    const unit = (leg + MISMATCH * duration) / Math.max(1, teams);
    this.temperature = this.stretch.isPolish ? 0 : unit * cooled(HOT, COLD, cooling);
    const softness = cooled(Math.min(SOFT, SOFT_PER_FIELD * this.routes.fieldCount), HARD, cooling);
    balance.softness = (leg + duration || 1) * softness;
    this.isSoft = softness > 1;
    balance.learn();
    this.moves.adapt();
    this.orders.adapt();
    this.measure();
    this.cost = this.proposedCost;
    this.makespan = balance.makespan;
  }

  propose(): void {
    this.proposedCost = Infinity;
    const order = this.orders.choose(this.random);
    if (this.moves.choose(this.random).apply(this) && this.recreate(order)) this.measure();
  }

  accept(): void {
    this.routes.commit();
    this.cost = this.proposedCost;
    this.makespan = this.balance.makespan;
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
    this.balance.reweigh();
    insertion.target = this.makespan - random.next() * random.next() * this.terrain.leg;
    insertion.penalty = cooled(LEAST_PENALTY, MOST_PENALTY, random.next());
    arrange(order, routes.removed, routes.removedCount, routes.problem.demand, random);
    for (let index = 0; index < routes.removedCount; index++) {
      insertion.find(routes.removed[index]);
      if (insertion.after < 0) return false;
      routes.insert(routes.removed[index], insertion.after);
    }
    routes.removedCount = 0;
    return true;
  }

  /** Prices the routes as they are, and keeps them if they are the best so far. */
  private measure(): void {
    const { balance, routes, stretch } = this;
    balance.measure();
    this.proposedCost = stretch.isPolish ? Infinity : balance.cost;
    if (balance.makespan > this.bestMakespan * (1 + TIE)) return;
    this.sumDriving();
    const isShorter = balance.makespan < this.bestMakespan * (1 - TIE);
    if (stretch.isPolish) this.proposedCost = this.driving;
    if (!isShorter && this.driving >= this.bestDriving * (1 - TIE)) return;
    if (isShorter) this.bestMakespan = balance.makespan;
    if (isShorter && stretch.isPolish) this.cost = Infinity;
    this.bestDriving = this.driving;
    this.bestNext.set(routes.next);
    this.bestSplit.set(routes.split.teamOf);
    this.isDone = !stretch.isPolish && balance.makespan * (1 - TOLERANCE / 2) <= stretch.lowerBound;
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
