import { type Random, TOLERANCE } from "@windrow/core/kernel";
import type { Walk } from "../anneal.js";
import { arrange, type InsertionOrder, insertionOrders } from "../insertion-order.js";
import { Roulette } from "../roulette.js";
import { cooled, type Stretch } from "../stretch.js";
import type { Terrain } from "../terrain.js";
import { Bypass } from "./bypass.js";
import type { Chain } from "./chains.js";
import { CrewInsertion } from "./crew-insertion.js";
import { Flow } from "./flow.js";
import { FlowCost } from "./flow-cost.js";
import type { FlowContext, Removal, Rewiring } from "./move.js";
import { crossRoutes, rematch } from "./rematch.js";
import { scoreAtRandom, scoreByDistance, scoreBySlack, scoreByString, scoreByTime } from "./removals.js";

const HOT = 0.7;
const COLD = 0.05;
const SOFT_END = 8;
const HARD_END = 0.1;
const SOFT = 0.45;
const HARD = 0.05;
const FIRST_WORK_SHARE = 0.7;
const LAST_WORK_SHARE = 0.45;
const MISMATCH = 0.03;
const LEAST_PENALTY = 0.1;
const MOST_PENALTY = 4;
const MOST_REMOVED = 6;
const FAR_SIGHT = 0.25;
const OTHER_CREW = 0.25;
const OTHER_PLACE = 0.1;
const WAIT = 0.2;
const TARGET = 0.5;
const KEEP = 0.25;
const TIE = 1e-11;

export const REMOVALS: readonly Removal[] = [
  { name: "remove-by-distance", weight: 3, score: scoreByDistance },
  { name: "remove-by-time", weight: 3, score: scoreByTime },
  { name: "remove-by-route", weight: 3, score: scoreByString },
  { name: "remove-critical", weight: 1, score: scoreBySlack },
  { name: "remove-at-random", weight: 1, score: scoreAtRandom },
];

export const REWIRINGS: readonly Rewiring[] = [
  { name: "keep-routes", weight: 6, apply: (): void => {} },
  { name: "rematch", weight: 1.5, apply: rematch },
  { name: "cross-routes", weight: 1.5, apply: crossRoutes },
];

/** The operators' weights, which carry over from window to window. */
export interface Roulettes {
  readonly removals: Roulette<Removal>;
  readonly rewirings: Roulette<Rewiring>;
  readonly orders: Roulette<InsertionOrder>;
}

export function newRoulettes({ problem }: Terrain, without: readonly string[]): Roulettes {
  return {
    removals: new Roulette(REMOVALS, without),
    rewirings: new Roulette(REWIRINGS, without),
    orders: new Roulette(insertionOrders(problem), without),
  };
}

/** Ruin and recreate on the flow of one window. */
export class FlowWalk implements Walk, FlowContext {
  readonly terrain: Terrain;
  readonly random: Random;
  readonly flow: Flow;
  readonly kept: Flow;
  /** Holds a plan once `hasRecord` is true. */
  readonly best: Flow;
  hasRecord = false;
  /** The makespan to beat. */
  record = 0.5;
  target = 0.5;
  penalty = 0.5;
  cut = 0.5;
  temperature = 0.5;
  cost = 0.5;
  proposedCost = 0.5;
  isDone = false;

  private readonly stretch: Stretch;
  private readonly roulettes: Roulettes;
  private readonly chains: readonly Chain[];
  private readonly objective: FlowCost;
  private readonly insertion: CrewInsertion;
  private readonly bypass: Bypass;
  private readonly scores: Float64Array;
  private readonly removed: Int32Array;

  constructor(
    terrain: Terrain,
    flow: Flow,
    chains: readonly Chain[],
    roulettes: Roulettes,
    random: Random,
    stretch: Stretch,
  ) {
    const { vehicleCount } = terrain.problem;
    this.terrain = terrain;
    this.random = random;
    this.flow = flow;
    this.kept = new Flow(flow.nodes, vehicleCount, terrain.prices);
    this.best = new Flow(flow.nodes, vehicleCount, terrain.prices);
    this.stretch = stretch;
    this.roulettes = roulettes;
    this.chains = chains;
    this.objective = new FlowCost(flow.nodes.count);
    this.insertion = new CrewInsertion(this);
    this.bypass = new Bypass(vehicleCount);
    this.scores = new Float64Array(flow.nodes.count);
    this.removed = new Int32Array(MOST_REMOVED);
    flow.time();
    this.accept();
  }

  adapt(cooling: number): void {
    const { leg, duration, problem } = this.terrain;
    const { objective, roulettes } = this;
    const unit = (leg + MISMATCH * duration) / problem.fleet[0];
    this.temperature = this.stretch.isPolish ? 0 : unit * cooled(HOT, COLD, cooling);
    objective.joinSoftness = (leg + duration || 1) * cooled(SOFT, HARD, cooling);
    objective.endSoftness = (leg + duration || 1) * cooled(SOFT_END, HARD_END, cooling);
    objective.workShare = cooled(FIRST_WORK_SHARE, LAST_WORK_SHARE, cooling);
    roulettes.removals.adapt();
    roulettes.rewirings.adapt();
    roulettes.orders.adapt();
    this.flow.time();
    this.measure();
    this.cost = this.proposedCost;
  }

  propose(): void {
    const { flow, random, terrain } = this;
    const seed = random.below(flow.nodes.freeCount);
    this.target = this.kept.makespan - TARGET * random.next() * random.next() * (terrain.leg + 0.1 * terrain.duration);
    this.penalty = cooled(LEAST_PENALTY, MOST_PENALTY, random.next());
    this.insertion.waitingShare = WAIT * random.next();
    this.insertion.lookahead = random.next() < FAR_SIGHT ? 1000 : 1;
    const count = this.ruin(seed);
    const rewiring = this.roulettes.rewirings.choose(random);
    flow.time();
    flow.rekey(random.next(), this.kept.makespan);
    if (rewiring !== REWIRINGS[0]) {
      this.cut = this.keyNear(seed);
      rewiring.apply(this);
      flow.time();
    }
    this.proposedCost = Infinity;
    if (this.recreate(count)) this.measure();
  }

  accept(): void {
    const { kept, flow } = this;
    kept.copyFrom(flow);
    kept.head.set(flow.head);
    kept.tail.set(flow.tail);
    kept.makespan = flow.makespan;
    this.cost = this.proposedCost;
  }

  reject(): void {
    this.flow.copyFrom(this.kept);
  }

  reward(): void {
    this.roulettes.removals.reward();
    this.roulettes.rewirings.reward();
    this.roulettes.orders.reward();
  }

  private keyNear(seed: number): number {
    const { head, duration, makespan } = this.kept;
    return makespan > 0 ? (head[seed] + (2 * this.random.next() - 1) * duration[seed]) / makespan : 0;
  }

  /** Removes a few fields, and says how many. */
  private ruin(seed: number): number {
    const { flow, random, scores } = this;
    const { freeCount } = flow.nodes;
    const count = 1 + random.below(Math.min(MOST_REMOVED, freeCount));
    this.roulettes.removals.choose(random).score(this, seed, scores);
    for (let index = 0; index < count; index++) {
      let lowest = 0;
      for (let node = 1; node < freeCount; node++) if (scores[node] < scores[lowest]) lowest = node;
      scores[lowest] = Infinity;
      this.removed[index] = lowest;
      this.bypass.remove(flow, lowest, random);
    }
    return count;
  }

  private recreate(count: number): boolean {
    const { flow, removed, insertion, random } = this;
    const keepsCrews = random.next() < (this.stretch.isPolish ? 0.7 : KEEP);
    arrange(this.roulettes.orders.choose(random), removed, count, random, flow.nodes.field);
    for (let index = 0; index < count; index++) {
      const node = removed[index];
      const urge = index === 0 ? random.next() : 1;
      insertion.barredDuration = urge < OTHER_CREW ? this.kept.duration[node] : -1;
      insertion.skipsBest = urge >= OTHER_CREW && urge < OTHER_CREW + OTHER_PLACE;
      if (!insertion.find(node, this.chains[node], keepsCrews)) return false;
      insertion.apply(node);
      flow.time();
    }
    return true;
  }

  private measure(): void {
    const { flow, objective } = this;
    if (this.stretch.isPolish) {
      objective.measureTies(flow);
      // One crew change outweighs all driving.
      const ties = objective.crewChanges * this.record * this.terrain.problem.vehicleCount + objective.driving;
      this.proposedCost = flow.makespan <= this.record * (1 + TIE) ? ties : Infinity;
      return;
    }
    objective.measure(flow);
    this.proposedCost = objective.cost;
    if (flow.makespan >= this.record * (1 - TIE)) return;
    this.record = flow.makespan;
    this.hasRecord = true;
    this.best.copyFrom(flow);
    this.isDone = flow.makespan * (1 - TOLERANCE / 2) <= this.stretch.lowerBound;
  }
}
