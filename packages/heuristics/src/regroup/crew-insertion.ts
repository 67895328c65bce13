import { arrivalAfter, durationOf, startAt, TYPE_COUNT } from "@windrow/core/kernel";
import { FLOW_INSERTION } from "../alns/parameters.js";
import type { CrewChain } from "./crew-chain.js";
import { ARC, LOAD, TO } from "./flow.js";
import { countIn, oneOf } from "./load.js";
import type { FlowContext } from "./operator.js";

/**
 * Finds a field's place and crew together. An arc with a harvester is the anchor; the crew grows along the chain, each
 * further vehicle from the arc beside the anchor where it costs least. The longest path through the field is then
 *
 *     latest arrival + duration + longest way on,
 *
 * with no need to time the plan again. This is the insertion of Artigues, Michelon and Reusser (2003), with the crew as
 * its mode.
 */
export class CrewInsertion {
  /** The share of its price that a crew's waiting costs. */
  waitingShare = 0;
  /** How many steps along the chain a crew is given to make up for a late member. */
  lookahead = 1;
  /** No crew with this duration is taken, so that a field does not simply get its old one back. */
  barredDuration = -1;
  /** The result of `find`: the longest path through the field. */
  predictedPath = 0;

  private readonly context: FlowContext;
  /** By arc number, for the field in hand: when its vehicles can be there, their longest way on, and their detour. */
  private readonly arrival: Float64Array;
  private readonly onward: Float64Array;
  private readonly detour: Float64Array;
  private readonly insertionEstimate: Float64Array;
  /** The arcs beside the anchor, and what they have left. */
  private readonly beside: Int32Array;
  private readonly spare: Int32Array;
  /** Pairs of an arc and a load that is taken from it. */
  private readonly taken: Int32Array;
  private readonly bestTaken: Int32Array;
  private bestEnd = 0;
  private leastCost = 0;
  private bestDuration = 0;
  private bestStart = 0;

  constructor(context: FlowContext) {
    const mostArcs = context.flow.arcs.length / ARC;
    this.context = context;
    this.arrival = new Float64Array(mostArcs);
    this.onward = new Float64Array(mostArcs);
    this.detour = new Float64Array(mostArcs);
    this.insertionEstimate = new Float64Array(mostArcs);
    this.beside = new Int32Array(mostArcs);
    this.spare = new Int32Array(mostArcs);
    this.taken = new Int32Array(2 * context.data.problem.vehicleCount);
    this.bestTaken = new Int32Array(2 * context.data.problem.vehicleCount);
  }

  /**
   * The flow must be timed. With `keepsCrews`, the field gets all vehicles of one arc. Returns false if none will do.
   */
  find(node: number, chain: CrewChain, keepsCrews: boolean): boolean {
    const { insertionEstimate } = this;
    const arcCount = this.context.flow.arcsEnd / ARC;
    this.estimateArcs(node, chain);
    this.leastCost = Infinity;
    for (let tried = 0; tried < FLOW_INSERTION.anchors || this.leastCost === Infinity; tried++) {
      let anchor = 0;
      for (let index = 1; index < arcCount; index++)
        if (insertionEstimate[index] < insertionEstimate[anchor]) anchor = index;
      if (insertionEstimate[anchor] === Infinity) break;
      insertionEstimate[anchor] = Infinity;
      if (this.leastCost < Infinity && this.context.random.next() < FLOW_INSERTION.blink) continue;
      if (keepsCrews) this.tryWholeArc(node, anchor);
      else this.growCrew(anchor, chain);
    }
    return this.leastCost < Infinity;
  }

  /** Makes the insertion that `find` found. */
  apply(node: number): void {
    const { flow } = this.context;
    const { target } = this.context.evaluator;
    const { arcs, topologicalKey } = flow;
    const { bestTaken, bestEnd, taken } = this;
    let low = -Infinity;
    let high = Infinity;
    let ends = 0;
    // Adding an arc moves the others, so their ends are read first.
    for (let at = 0; at < bestEnd; at += 2) {
      const arc = bestTaken[at];
      arcs[arc + LOAD] -= bestTaken[at + 1];
      low = Math.max(low, topologicalKey[arcs[arc]]);
      high = Math.min(high, topologicalKey[arcs[arc + TO]]);
      taken[ends++] = arcs[arc];
      taken[ends++] = arcs[arc + TO];
    }
    const margin = 0.25 * Math.min(high - low, 0.04);
    topologicalKey[node] = Math.max(low + margin, Math.min(high - margin, target > 0 ? this.bestStart / target : 0));
    flow.duration[node] = this.bestDuration;
    flow.dropEmptyArcs();
    for (let at = 0; at < bestEnd; at += 2) {
      flow.add(taken[at], node, bestTaken[at + 1]);
      flow.add(node, taken[at + 1], bestTaken[at + 1]);
    }
  }

  private estimateArcs(node: number, chain: CrewChain): void {
    const { flow, evaluator, random } = this.context;
    const { arcs, arcsEnd, head, tail, duration } = flow;
    const { nodes } = flow;
    const { travel, count } = nodes;
    const { arrival, onward, detour, insertionEstimate } = this;
    const likely = Math.min(chain.loads.length - 1, 1 + random.below(FLOW_INSERTION.likelyCrews));
    const price = flow.priceOf(chain.loads[likely]);
    const likelyDuration = chain.durations[likely];
    for (let arc = 0, index = 0; arc < arcsEnd; arc += ARC, index++) {
      const from = arcs[arc];
      const to = arcs[arc + TO];
      const legIn = travel[from * count + node];
      const legOut = travel[node * count + to];
      const comes = startAt(nodes, node, arrivalAfter(head[from], duration[from], legIn));
      const tailLength = legOut + tail[to];
      const extra = legIn + legOut - travel[from * count + to];
      arrival[index] = comes;
      onward[index] = tailLength;
      detour[index] = extra;
      insertionEstimate[index] =
        countIn(arcs[arc + LOAD], 0) === 0
          ? Infinity
          : evaluator.cost(price * extra, comes + tailLength + likelyDuration);
    }
  }

  private tryWholeArc(node: number, anchor: number): void {
    const { flow, data, evaluator } = this.context;
    const load = flow.arcs[anchor * ARC + LOAD];
    const duration = durationOf(
      data.problem,
      flow.nodes.field[node],
      countIn(load, 0),
      countIn(load, 1),
      countIn(load, 2),
    );
    const path = this.arrival[anchor] + duration + this.onward[anchor];
    const cost = evaluator.cost(flow.priceOf(load) * (this.detour[anchor] + duration), path);
    if (!(cost < this.leastCost)) return;
    this.leastCost = cost;
    this.predictedPath = path;
    this.bestDuration = duration;
    this.bestStart = this.arrival[anchor];
    this.bestTaken[0] = anchor * ARC;
    this.bestTaken[1] = load;
    this.bestEnd = 2;
  }

  private growCrew(anchor: number, { loads, durations, leastWork }: CrewChain): void {
    const { flow, evaluator } = this.context;
    const { arcs, arcsEnd, topologicalKey, prices } = flow;
    const { arrival, onward, detour, beside, spare, taken, waitingShare } = this;
    const last = loads.length - 1;
    const unhindered = arrival[anchor] + onward[anchor];
    const leastDriving = flow.priceOf(loads[0]) * detour[anchor];
    if (evaluator.cost(leastDriving + leastWork[0], unhindered + durations[last]) >= this.leastCost) return;
    // The field's key must lie above the start and below the end of every arc that is used, or there is a cycle.
    let low = topologicalKey[arcs[anchor * ARC]];
    let high = topologicalKey[arcs[anchor * ARC + TO]];
    let besideCount = 1;
    beside[0] = anchor;
    spare[0] = arcs[anchor * ARC + LOAD];
    for (let arc = 0, index = 0; arc < arcsEnd && topologicalKey[arcs[arc]] < high; arc += ARC, index++) {
      if (topologicalKey[arcs[arc + TO]] <= low || index === anchor) continue;
      beside[besideCount] = index;
      spare[besideCount++] = arcs[arc + LOAD];
    }

    let start = arrival[anchor];
    let tailLength = onward[anchor];
    let crew = 0;
    let takenEnd = 0;
    let driving = 0;
    for (let rank = 0; rank < loads.length; rank++) {
      const duration = durations[rank];
      const price = flow.priceOf(loads[rank]);
      for (let type = 0; type < TYPE_COUNT; type++) {
        if (countIn(loads[rank] - crew, type) === 0) continue;
        // The anchor's own vehicles delay nobody, so they are taken first.
        let chosen = countIn(spare[0], type) > 0 ? 0 : -1;
        const candidates = chosen < 0 ? besideCount : 0;
        let least = Infinity;
        for (let at = 1; at < candidates; at++) {
          if (countIn(spare[at], type) === 0) continue;
          const index = beside[at];
          if (topologicalKey[arcs[index * ARC]] >= high || topologicalKey[arcs[index * ARC + TO]] <= low) continue;
          const span = Math.max(start, arrival[index]) + Math.max(tailLength, onward[index]);
          const cost = evaluator.cost(prices[type] * detour[index] + waitingShare * price * span, span + duration);
          if (cost >= least) continue;
          least = cost;
          chosen = at;
        }
        if (chosen < 0) return;
        const index = beside[chosen];
        low = Math.max(low, topologicalKey[arcs[index * ARC]]);
        high = Math.min(high, topologicalKey[arcs[index * ARC + TO]]);
        start = Math.max(start, arrival[index]);
        tailLength = Math.max(tailLength, onward[index]);
        driving += prices[type] * detour[index];
        spare[chosen] -= oneOf(type);
        crew += oneOf(type);
        let entry = 0;
        while (entry < takenEnd && taken[entry] !== index * ARC) entry += 2;
        if (entry === takenEnd) {
          taken[takenEnd++] = index * ARC;
          taken[takenEnd++] = 0;
        }
        taken[entry + 1] += oneOf(type);
      }
      const overhead = driving + waitingShare * price * (start + tailLength - unhindered);
      const shortest = durations[Math.min(last, rank + this.lookahead)];
      const isHindered = start + tailLength > unhindered;
      if (
        evaluator.cost(overhead + leastWork[rank], start + (isHindered ? shortest : durations[last]) + tailLength) >=
        this.leastCost
      )
        return;
      const cost = evaluator.cost(overhead + price * duration, start + duration + tailLength);
      if (cost >= this.leastCost || duration === this.barredDuration) continue;
      this.leastCost = cost;
      this.predictedPath = start + duration + tailLength;
      this.bestDuration = duration;
      this.bestStart = start;
      this.bestEnd = takenEnd;
      for (let at = 0; at < takenEnd; at++) this.bestTaken[at] = taken[at];
    }
  }
}
