// The tree's bound before any label is extended, which is where nearly all crews fail.
import { type Counts, TYPE_COUNT } from "@windrow/core/kernel";
import { lowest } from "../common/bits.js";
import { SAME_CAPACITY } from "../common/crews.js";
import type { LabelPool } from "./label-pool.js";
import type { NodeBound } from "./node-bound.js";
import { MOST_LEVELS, type SearchNode } from "./search-node.js";

export class FleetCapacity {
  /** `[type * MOST_LEVELS + level]`, from the last `surplusAfter`: no label has more after the visit. */
  readonly after: Float64Array = new Float64Array(TYPE_COUNT * MOST_LEVELS);
  private readonly pool: LabelPool;
  private readonly bound: NodeBound;
  /** Scratch: the sources that are in time, the least capacity first. */
  private readonly order: Int32Array = new Int32Array(32);

  constructor(pool: LabelPool, bound: NodeBound) {
    this.pool = pool;
    this.bound = bound;
  }

  /** Sets the node's capacities for its start. False if they are too few even with no crew at the field. */
  sum(node: SearchNode, target: number): boolean {
    const { pool, bound } = this;
    for (let rest = node.sources; rest; rest &= rest - 1) bound.setCapacity(node, lowest(rest), target);
    for (let type = 0; type < TYPE_COUNT; type++) {
      for (let level = 0; level < bound.levelCount; level++) {
        let most = 0;
        for (let index = 0; index < node.labelCount[type]; index++)
          most = Math.max(most, pool.capacityOf(node, type, node.labels[type][index], level));
        let least = most;
        for (let rest = node.occupied[type] & node.inTime; rest; rest &= rest - 1)
          least = Math.min(least, node.capacity[type][lowest(rest) * MOST_LEVELS + level]);
        node.fleetCapacity[type * MOST_LEVELS + level] = most;
        node.leastCapacity[type * MOST_LEVELS + level] = least;
      }
    }
    return bound.surplus(node.fleetCapacity) >= 0;
  }

  /** The bound's surplus if the vehicles of least capacity make up the crew. The field's own must have been set. */
  surplusAfter(node: SearchNode, counts: Counts): number {
    const { after, bound } = this;
    for (let type = 0; type < TYPE_COUNT; type++) {
      for (let level = 0, at = type * MOST_LEVELS; level < bound.levelCount; level++, at++) {
        const loss = node.leastCapacity[at] - node.capacity[type][node.field * MOST_LEVELS + level];
        after[at] = node.fleetCapacity[at] - counts[type] * Math.max(0, loss);
      }
    }
    let surplus = bound.surplus(after);
    // A closer look pays only if the bound can say how far it is from failing.
    for (let type = TYPE_COUNT - 1; type >= 0 && surplus >= 0 && surplus < Infinity; type--) {
      after[type * MOST_LEVELS] = this.bestLabelAfter(node, type, counts[type]);
      surplus = bound.surplus(after);
    }
    return surplus;
  }

  private bestLabelAfter(node: SearchNode, type: number, size: number): number {
    const { pool, order } = this;
    const capacity = node.capacity[type];
    let length = 0;
    for (let rest = node.occupied[type] & node.inTime; rest; rest &= rest - 1) {
      const source = lowest(rest);
      let at = length++;
      for (; at > 0 && capacity[order[at - 1] * MOST_LEVELS] > capacity[source * MOST_LEVELS]; at--)
        order[at] = order[at - 1];
      order[at] = source;
    }
    let most = -Infinity;
    for (let index = 0; index < node.labelCount[type]; index++) {
      const label = node.labels[type][index];
      let left = pool.capacityOf(node, type, label, 0);
      let missing = size;
      for (let at = 0; at < length && missing > SAME_CAPACITY; at++) {
        if (!(pool.occupied[label] & (1 << order[at]))) continue;
        const taken = Math.min(missing, pool.sizeAt(label, order[at]));
        left -= taken * Math.max(0, capacity[order[at] * MOST_LEVELS] - capacity[node.field * MOST_LEVELS]);
        missing -= taken;
      }
      if (missing <= SAME_CAPACITY && left > most) most = left;
    }
    return most;
  }
}
