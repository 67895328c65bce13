// The strong bound of the tree: the open fields pay more than the vehicles can still collect. See routes/route-bound.ts.
import { TYPE_COUNT } from "@windrow/core/kernel";
import { lowest } from "../common/bits.js";
import type { NodeBound } from "./node-bound.js";
import { mostPoints, type PrizeTable } from "./prize-table.js";
import { MOST_LEVELS, type SearchNode } from "./search-node.js";

export interface PrizeTables {
  /** They hold for targets up to this. */
  readonly limit: number;
  /** By field. */
  readonly pay: Float64Array;
  /** By type: the table, and what a point is worth. */
  readonly tables: readonly PrizeTable[];
  readonly units: readonly number[];
}

/** All prizes add up to about 1. This covers their rounding, and ranks vehicles of equal points by their arrivals. */
const TIE = 1e-9;

export class PrizeBound implements NodeBound {
  readonly levelCount = 1;
  readonly isInTime = false;
  private readonly prizes: PrizeTables;
  /** Scratch, by field: the time from its soonest start to the target. */
  private readonly times: Float64Array;
  private need = 0;

  constructor(prizes: PrizeTables) {
    this.prizes = prizes;
    this.times = new Float64Array(prizes.pay.length);
  }

  select(open: number): void {
    this.need = -TIE;
    for (let rest = open; rest; rest &= rest - 1) this.need += this.prizes.pay[lowest(rest)];
  }

  setCapacity(node: SearchNode, source: number, target: number): void {
    const { tables, units, pay } = this.prizes;
    const { arrivals, start, rest: open, bestFirst } = node;
    const { times } = this;
    const fieldCount = pay.length;
    let reachable = 0;
    let lead = 0;
    for (let rest = open; rest; rest &= rest - 1) {
      const field = lowest(rest);
      times[field] = target - Math.max(start, arrivals[source * fieldCount + field]);
      if (!(times[field] > 0)) continue;
      reachable |= 1 << field;
      lead += times[field];
    }
    const isKnown = source !== node.field && node.priced & (1 << source);
    node.priced |= 1 << source;
    for (let type = 0, at = source * TYPE_COUNT; type < TYPE_COUNT; type++, at++) {
      if (source !== node.field && !(node.occupied[type] & (1 << source))) continue;
      // A later start costs nothing while the vehicle is still on its way to its best field.
      let first = bestFirst[at];
      if (isKnown && arrivals[source * fieldCount + first] >= start) continue;
      let points = reachable & (1 << first) ? mostPoints(tables[type], fieldCount, first, open, times[first], 0) : 0;
      for (let rest = reachable & ~(1 << first); rest; rest &= rest - 1) {
        const more = mostPoints(tables[type], fieldCount, lowest(rest), open, times[lowest(rest)], points);
        if (more > points) first = lowest(rest);
        points = more;
      }
      bestFirst[at] = first;
      node.capacity[type][source * MOST_LEVELS] = points * units[type] + (TIE * lead) / target;
    }
  }

  surplus(capacity: Float64Array): number {
    return capacity[0] + capacity[MOST_LEVELS] + capacity[2 * MOST_LEVELS] - this.need;
  }
}
