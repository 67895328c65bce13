// Two arcs that run side by side can trade their ends, for as many vehicles of each type as both carry:
//
//     p -> s          p -> r
//     q -> r    =>    q -> s

import { REMATCH } from "../alns/parameters.js";
import { ARC, type Flow, LOAD, TO } from "./flow.js";
import { commonLoad } from "./load.js";
import type { FlowContext } from "./operator.js";

function trade(flow: Flow, a: number, b: number, load: number): void {
  const { arcs } = flow;
  const p = arcs[a];
  const s = arcs[a + TO];
  const q = arcs[b];
  const r = arcs[b + TO];
  arcs[a + LOAD] -= load;
  arcs[b + LOAD] -= load;
  flow.dropEmptyArcs();
  flow.add(p, r, load);
  flow.add(q, s, load);
}

function canTrade({ arcs }: Flow, a: number, b: number): boolean {
  return arcs[a] !== arcs[b] && arcs[a + TO] !== arcs[b + TO] && commonLoad(arcs[a + LOAD], arcs[b + LOAD]) !== 0;
}

/** Best-improvement 2-opt* on the arcs that cross the cut: vehicles swap the rest of their routes where that pays. */
export function rematch({ flow, evaluator, cut }: FlowContext): void {
  const { arcs, topologicalKey } = flow;
  const { travel, count } = flow.nodes;
  for (let trades = 0; trades < REMATCH.mostTrades; trades++) {
    let first = -1;
    let second = -1;
    let mostGain = 0;
    for (let a = 0; a < flow.arcsEnd && topologicalKey[arcs[a]] <= cut; a += ARC) {
      if (topologicalKey[arcs[a + TO]] <= cut) continue;
      for (let b = 0; b < a; b += ARC) {
        if (topologicalKey[arcs[b + TO]] <= cut || !canTrade(flow, a, b)) continue;
        const load = commonLoad(arcs[a + LOAD], arcs[b + LOAD]);
        const p = arcs[a];
        const s = arcs[a + TO];
        const q = arcs[b];
        const r = arcs[b + TO];
        const saved = travel[p * count + s] + travel[q * count + r] - travel[p * count + r] - travel[q * count + s];
        const pathA = flow.pathVia(p, s);
        const pathB = flow.pathVia(q, r);
        const staying = Math.max(load === arcs[a + LOAD] ? 0 : pathA, load === arcs[b + LOAD] ? 0 : pathB);
        const path = Math.max(staying, flow.pathVia(p, r), flow.pathVia(q, s));
        const gain = flow.priceOf(load) * saved + (evaluator.cost(0, Math.max(pathA, pathB)) - evaluator.cost(0, path));
        if (gain <= mostGain) continue;
        mostGain = gain;
        first = a;
        second = b;
      }
    }
    if (first < 0) return;
    trade(flow, first, second, commonLoad(arcs[first + LOAD], arcs[second + LOAD]));
  }
}
