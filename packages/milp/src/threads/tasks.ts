import type { Problem, Schedule } from "@windrow/core/kernel";
import type { Control } from "@windrow/executor/thread";
import { branchAndBound, type TreeOptions } from "../bnb/branch-and-bound.js";
import { fillPrizeTable, type PrizeTable } from "../bnb/prize-table.js";
import { raiseLpBound } from "../bound/lp-bound.js";
import { raiseSplitBound } from "../bound/split-bound.js";
import { raiseTreeBound } from "../bound/tree-bound.js";
import type { SolverCallbacks } from "../common/callbacks.js";
import type { Goal } from "../common/goal.js";
import { type Share, splitFleet } from "../dp/split-fleet.js";
import type { ModelJob } from "../mip/solve-model.js";
import { findPrizes, raiseRouteBound } from "../routes/route-bound.js";
import { type Pricing, routeDataOf } from "../routes/route-data.js";
import { SharedIncumbent } from "./shared-incumbent.js";

/** A piece of work as plain data, so that it can go to another thread. */
export type Task =
  | ({ readonly method: "bnb"; readonly goal: Goal } & TreeOptions)
  | { readonly method: "prizes"; readonly limit: number; readonly points: number; readonly seconds: number }
  | { readonly method: "table"; readonly type: number; readonly points: Int32Array; readonly table: PrizeTable }
  | { readonly method: "routes"; readonly knownBound?: number; readonly seconds?: number }
  | ({ readonly method: "dp"; readonly goal: Goal } & Share)
  | { readonly method: "tree" | "lp" | "splits"; readonly knownBound?: number }
  | ({ readonly method: "milp" } & ModelJob);

interface TaskCallbacks extends SolverCallbacks {
  /** Hands over the prizes that the tree is to prune by. */
  setPricing(pricing: Pricing): void;
}

/** True if the task has shown that its share of the plans holds none below the cutoff, or has filled its table. */
export async function runTask(problem: Problem, task: Task, callbacks: TaskCallbacks): Promise<boolean> {
  switch (task.method) {
    case "bnb":
      return branchAndBound(problem, callbacks, task.goal, task);
    case "prizes": {
      const pricing = findPrizes(routeDataOf(problem), callbacks, task);
      if (!pricing) return false;
      callbacks.raiseBound(pricing.bound, "routes");
      callbacks.setPricing(pricing);
      return false;
    }
    case "table":
      return fillPrizeTable(routeDataOf(problem), task.type, task.points, task.table, callbacks.shouldStop);
    case "routes":
      raiseRouteBound(problem, callbacks, task.knownBound ?? 0, task.seconds ?? Infinity);
      return false;
    case "dp":
      return splitFleet(problem, callbacks, task.goal, task);
    case "tree":
      raiseTreeBound(problem, callbacks, task.knownBound ?? 0);
      return false;
    case "splits":
      raiseSplitBound(problem, callbacks, task.knownBound ?? 0);
      return false;
    case "lp":
      await raiseLpBound(problem, callbacks, task.knownBound ?? 0);
      return false;
    case "milp":
      // The models need core's schemas, which would slow the start of every other task.
      return (await import("../mip/solve-model.js")).solveModel(problem, callbacks, task);
  }
}

export interface SharedTask {
  readonly task: Task;
  readonly problem: Problem;
  /** That of a SharedIncumbent. */
  readonly incumbent: BigInt64Array;
}

export type Finding =
  | { readonly schedule: Schedule; readonly value?: number }
  | { readonly bound: number; readonly method: string }
  | { readonly pricing: Pricing }
  | { readonly warning: string };

/** `runTask` as the executor calls it. */
export function handleTask({ task, problem, incumbent }: SharedTask, control: Control<Finding>): Promise<boolean> {
  const shared = new SharedIncumbent(incumbent);
  return runTask(problem, task, {
    cutoff: () => shared.value,
    shouldStop: control.shouldStop,
    offer: (schedule, value) => control.post({ schedule, value }),
    raiseBound: (bound, method) => control.post({ bound, method }),
    setPricing: (pricing) => control.post({ pricing }),
    warn: (warning) => control.post({ warning }),
  });
}
