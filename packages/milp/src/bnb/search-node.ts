import { TYPE_COUNT } from "@windrow/core/kernel";
import { lowest } from "../common/bits.js";
import type { TreeData } from "./tree-data.js";

/** A bound keeps up to so many accounts side by side. It is the stride of all tables of capacities. */
export const MOST_LEVELS = 2;

/** One depth of the tree: its node, and the visit that is being tried there. Allocated once. */
export class SearchNode {
  /** By type: the labels that say where the vehicles may be, as many as `labelCount` says. */
  readonly labels: number[][] = [[], [], []];
  readonly labelCount: Int32Array = new Int32Array(TYPE_COUNT);
  /** By type: the sources at which some label has a vehicle. */
  readonly occupied: Int32Array = new Int32Array(TYPE_COUNT);
  /** The same for all types together. */
  sources = 0;
  /** No plan below this node ends sooner, by the visits made so far. */
  finish = 0;
  /** Of the visits made so far. */
  lateness = 0;
  /** `[source * fieldCount + field]`: the soonest arrival, or Infinity if it is too late to be of use. */
  readonly arrivals: Float64Array;

  field = 0;
  start = 0;
  /** The fields that are left after it. */
  rest = 0;
  /** The sources whose vehicles can be at the field by the start. */
  inTime = 0;
  /** Those that arrive just then, and so are a reason for starting no sooner. */
  justInTime = 0;
  /** By type, as sets of its kinds: those that come back from an absence just then, which is another reason. */
  readonly justBack: Int32Array = new Int32Array(TYPE_COUNT);
  /** By type and kind: the time from the start to the target in which a vehicle can neither work nor drive. */
  readonly lostTime: readonly Float64Array[];
  /** By type, `[source * MOST_LEVELS + level]`: what a vehicle can still give to the rest. */
  readonly capacity: readonly Float64Array[];
  /** The sources that the prize bound has priced for a sooner start, and by source and type, the best field to go to. */
  priced = 0;
  readonly bestFirst: Int32Array;

  /** By source: the sources that dominate it, since their vehicles reach every field of the rest no later. */
  readonly dominators: Int32Array;
  /** The sources whose vehicles are of any use to the rest. */
  useful = 0;
  hasDominators = false;

  /** By type: the range of the pool that holds the labels after the visit, and the order for which they were made. */
  readonly supplyFrom: Int32Array = new Int32Array(TYPE_COUNT);
  readonly supplyTo: Int32Array = new Int32Array(TYPE_COUNT);
  readonly supplySize: Float64Array = new Float64Array(TYPE_COUNT);
  /** The crew's sum of capacities stays below this. */
  readonly supplyLimit: Float64Array = new Float64Array(TYPE_COUNT);
  /** The set of kinds that are neither barred nor away. */
  readonly supplyKinds: Int32Array = new Int32Array(TYPE_COUNT);

  /** These are by `[type * MOST_LEVELS + level]`: the best label's capacity, and the least of a vehicle in time. */
  readonly fleetCapacity: Float64Array = new Float64Array(TYPE_COUNT * MOST_LEVELS);
  readonly leastCapacity: Float64Array = new Float64Array(TYPE_COUNT * MOST_LEVELS);
  /** By type: the largest sum of capacities that any label has in time. */
  readonly mostInTime: Float64Array = new Float64Array(TYPE_COUNT);

  private readonly data: TreeData;

  constructor(data: TreeData) {
    this.data = data;
    this.lostTime = data.kinds.map((kinds) => new Float64Array(kinds.length));
    this.arrivals = new Float64Array(data.sourceCount * data.fieldCount);
    this.capacity = data.kinds.map(() => new Float64Array(data.sourceCount * MOST_LEVELS));
    this.bestFirst = new Int32Array(data.sourceCount * TYPE_COUNT);
    this.dominators = new Int32Array(data.sourceCount);
  }

  setArrivals(source: number, freeAt: number, fields: number, target: number): void {
    const { fieldCount, quickest, leastTail } = this.data;
    for (let rest = fields; rest; rest &= rest - 1) {
      const field = lowest(rest);
      const arrival = freeAt + quickest[source * fieldCount + field];
      this.arrivals[source * fieldCount + field] = arrival + leastTail[field] < target ? arrival : Infinity;
    }
  }

  /** With shortcuts it also matters how a vehicle gets home, so no source dominates another. */
  findDominators(): void {
    const { fieldCount, hasShortcuts } = this.data;
    const { arrivals, start, sources } = this;
    this.hasDominators = true;
    this.useful = hasShortcuts ? sources | (1 << this.field) : 0;
    if (hasShortcuts) return;
    this.dominators[this.field] = 0;
    for (let each = sources; each; each &= each - 1) {
      const source = lowest(each);
      let dominators = sources ^ (1 << source);
      for (let rest = this.rest; rest; rest &= rest - 1) {
        const field = lowest(rest);
        const arrival = Math.max(start, arrivals[source * fieldCount + field]);
        if (arrival === Infinity) continue;
        this.useful |= 1 << source;
        for (let others = dominators; others; others &= others - 1) {
          if (arrivals[lowest(others) * fieldCount + field] > arrival) dominators ^= others & -others;
        }
      }
      this.dominators[source] = dominators;
    }
  }
}
