import { type Random, TOLERANCE } from "@windrow/core/kernel";
import { type SearchState, TIE } from "../alns/annealing.js";
import { CostEvaluator, tieCost } from "../alns/cost-evaluator.js";
import { type Epoch, geometric } from "../alns/epoch.js";
import { arrange } from "../alns/insertion-order.js";
import { FLOW_INSERTION, FLOW_REMOVAL, FLOW_SEARCH, POLISHING, SEARCH_DATA } from "../alns/parameters.js";
import type { SearchData } from "../alns/search-data.js";
import type { CrewChain } from "./crew-chain.js";
import { CrewInsertion } from "./crew-insertion.js";
import { FieldRemoval } from "./field-removal.js";
import { Flow } from "./flow.js";
import { FlowObjective } from "./flow-objective.js";
import type { FlowContext } from "./operator.js";
import { NO_REWIRING, type Operators, WHOLE_CREW } from "./operators.js";

/** Ruin and recreate on the flow of one window. */
export class FlowSearch implements SearchState, FlowContext {
  readonly data: SearchData;
  readonly random: Random;
  readonly flow: Flow;
  readonly kept: Flow;
  /** Holds a plan once `hasRecord` is true. */
  readonly best: Flow;
  hasImproved = false;
  /** The makespan to beat. */
  bestMakespan = 0;
  readonly evaluator: CostEvaluator = new CostEvaluator();
  cut = 0;
  temperature = 0;
  cost = 0;
  proposedCost = 0;
  isDone = false;

  /** The season's length as a share of a long one's. */
  private readonly length: number;
  private readonly penalties: { readonly least: number; readonly most: number };
  private readonly mostRemoved: number;
  private readonly epoch: Epoch;
  private readonly operators: Operators;
  private readonly chains: readonly CrewChain[];
  private readonly objective: FlowObjective;
  private readonly insertion: CrewInsertion;
  private readonly fieldRemoval: FieldRemoval;
  private readonly scores: Float64Array;
  private readonly removed: Int32Array;

  constructor(
    data: SearchData,
    flow: Flow,
    chains: readonly CrewChain[],
    operators: Operators,
    random: Random,
    epoch: Epoch,
  ) {
    const { vehicleCount } = data.problem;
    this.data = data;
    this.random = random;
    this.flow = flow;
    this.kept = new Flow(flow.nodes, vehicleCount, data.prices);
    this.best = new Flow(flow.nodes, vehicleCount, data.prices);
    this.length = Math.min(1, data.problem.fieldCount / FLOW_SEARCH.longSeason);
    const { penalty, shortSeason } = FLOW_SEARCH;
    const severity = Math.max(1, shortSeason / data.problem.fieldCount) ** 2;
    this.penalties = { least: severity * penalty.least, most: severity * penalty.most };
    const { mostRemoved, mostShare, leastMost } = FLOW_REMOVAL;
    const { freeCount } = flow.nodes;
    this.mostRemoved = Math.min(
      mostRemoved,
      freeCount,
      Math.max(leastMost, Math.floor(mostShare * data.problem.fieldCount)),
    );
    this.epoch = epoch;
    this.operators = operators;
    this.chains = chains;
    this.objective = new FlowObjective(flow.nodes.count);
    this.insertion = new CrewInsertion(this);
    this.fieldRemoval = new FieldRemoval(vehicleCount);
    this.scores = new Float64Array(flow.nodes.count);
    this.removed = new Int32Array(FLOW_REMOVAL.mostRemoved);
    flow.time();
    this.accept();
  }

  adapt(cooling: number): void {
    const { leg, duration, problem } = this.data;
    const { objective, length } = this;
    const { temperature, joinSoftness, endSoftness, workShare, wasteWeight, mostWaste } = FLOW_SEARCH;
    const atStake = wasteWeight * (Math.min(mostWaste, this.epoch.waste) * duration - leg);
    const unit = Math.max(leg + SEARCH_DATA.mismatch * duration, atStake) / problem.fleet[0];
    this.temperature = this.epoch.isPolish ? 0 : unit * geometric(temperature.first, temperature.last, cooling);
    objective.joinSoftness = (leg + duration || 1) * length * geometric(joinSoftness.first, joinSoftness.last, cooling);
    objective.endSoftness =
      (leg + duration || 1) * length * geometric(length * endSoftness.first, endSoftness.last, cooling);
    objective.workShare = Math.sqrt(length) * geometric(workShare.first, workShare.last, cooling);
    this.operators.adapt();
    this.flow.time();
    this.measure();
    this.cost = this.proposedCost;
  }

  propose(): void {
    const { flow, random, data } = this;
    const { share, ofDuration } = FLOW_SEARCH.targetGap;
    const seed = random.below(flow.nodes.freeCount);
    this.evaluator.draw(random, this.kept.makespan, share * (data.leg + ofDuration * data.duration), this.penalties);
    this.insertion.waitingShare = FLOW_INSERTION.mostWaitingShare * random.next();
    this.insertion.lookahead =
      random.next() < Math.max(FLOW_INSERTION.fullLookaheadShare, 1 - this.length) ? data.problem.vehicleCount : 1;
    this.operators.choose(random);
    const { rewiring } = this.operators;
    const count = this.ruin(seed);
    flow.time();
    flow.sortTopologically(random.next(), this.kept.makespan);
    if (rewiring !== NO_REWIRING) {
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
    this.operators.reward();
  }

  private keyNear(seed: number): number {
    const { head, duration, makespan } = this.kept;
    return makespan > 0 ? (head[seed] + (2 * this.random.next() - 1) * duration[seed]) / makespan : 0;
  }

  /** Removes a few fields, and says how many. */
  private ruin(seed: number): number {
    const { flow, random, scores } = this;
    const { freeCount } = flow.nodes;
    const count = 1 + random.below(this.mostRemoved);
    this.operators.removal.score(this, seed, scores);
    for (let index = 0; index < count; index++) {
      let lowest = 0;
      for (let node = 1; node < freeCount; node++) if (scores[node] < scores[lowest]) lowest = node;
      scores[lowest] = Infinity;
      this.removed[index] = lowest;
      this.fieldRemoval.remove(flow, lowest, random);
    }
    return count;
  }

  private recreate(count: number): boolean {
    const { flow, removed, insertion, random } = this;
    const { order, staffing } = this.operators;
    const keepsCrews = staffing === WHOLE_CREW || (this.epoch.isPolish && random.next() < POLISHING.wholeCrewChance);
    arrange(order, removed, count, flow.nodes.demand, random);
    for (let index = 0; index < count; index++) {
      const node = removed[index];
      insertion.barredDuration =
        index === 0 && staffing.name === "insert-with-other-crew" ? this.kept.duration[node] : -1;
      if (!insertion.find(node, this.chains[node], keepsCrews)) return false;
      insertion.apply(node);
      flow.time();
    }
    return true;
  }

  private measure(): void {
    const { flow, objective } = this;
    if (this.epoch.isPolish) {
      objective.measureTies(flow);
      const ties = tieCost(objective.crewChanges, objective.driving, this.bestMakespan, this.data.problem.vehicleCount);
      this.proposedCost = flow.makespan <= this.bestMakespan * (1 + TIE) ? ties : Infinity;
      return;
    }
    objective.measure(flow);
    this.proposedCost = objective.cost;
    if (flow.makespan >= this.bestMakespan * (1 - TIE)) return;
    this.bestMakespan = flow.makespan;
    this.hasImproved = true;
    this.best.copyFrom(flow);
    this.isDone = flow.makespan * (1 - TOLERANCE / 2) <= this.epoch.lowerBound;
  }
}
