import type { SearchNode } from "./search-node.js";

/**
 * A bound of the tree: the open fields need more than the vehicles can still give, their capacity. That depends only on
 * where and when a vehicle is free, and is no less where it reaches every field sooner.
 */
export interface NodeBound {
  readonly levelCount: number;
  /** Whether capacities are times, of which an absence takes its length. */
  readonly isInTime: boolean;
  /** The next calls are for these open fields. */
  select(open: number): void;
  /** Sets the node's capacity of a vehicle at the source, for at least the types that may be there. */
  setCapacity(node: SearchNode, source: number, target: number): void;
  /**
   * Below 0 if the capacities, `[type * MOST_LEVELS + level]`, cannot cover the need. Otherwise, no type can lose more
   * than this at the first level.
   */
  surplus(capacity: Float64Array): number;
}
