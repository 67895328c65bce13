import type { Problem, Random } from "@windrow/core/kernel";
import type { Operator } from "./roulette.js";

/** Which of the removed fields is put back first. */
export interface InsertionOrder extends Operator {
  /** By field, the highest first. Without it the order is random. */
  readonly priority: Float64Array | undefined;
}

export const INSERTION_ORDER_NAMES = ["insert-random", "insert-largest-first", "insert-farthest-first"] as const;

export function insertionOrders(problem: Problem): InsertionOrder[] {
  const [random, largest, farthest] = INSERTION_ORDER_NAMES;
  return [
    { name: random, weight: 4, priority: undefined },
    { name: largest, weight: problem.demand.some((demand) => demand > 0) ? 3 : 0, priority: problem.demand },
    { name: farthest, weight: 2, priority: problem.travel.subarray(1, problem.fieldCount + 1) },
  ];
}

/** Sorts the first `count` items. They are fields, or with `fieldOf`, nodes that stand for fields. */
export function arrange(
  order: InsertionOrder,
  items: Int32Array,
  count: number,
  random: Random,
  fieldOf?: Int32Array,
): void {
  const { priority } = order;
  random.shuffle(items, count);
  if (!priority) return;
  for (let index = 1; index < count; index++) {
    const item = items[index];
    const value = priority[fieldOf ? fieldOf[item] : item];
    let at = index;
    for (; at > 0 && priority[fieldOf ? fieldOf[items[at - 1]] : items[at - 1]] < value; at--)
      items[at] = items[at - 1];
    items[at] = item;
  }
}
