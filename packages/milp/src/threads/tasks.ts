import type { Problem } from "@windrow/core/kernel";
import { branchAndBound } from "../bnb/tree.js";
import { raiseLpBound } from "../bound/lp-bound.js";
import { raiseTreeBound } from "../bound/tree-bound.js";
import type { ModelJob } from "../model/solve-model.js";
import { splitFleet } from "../teams/split-fleet.js";
import type { Link } from "./link.js";

/** A piece of work as plain data, so that it can go to another thread. */
export type Task =
  | { readonly method: "bnb"; readonly claims?: Int32Array }
  | { readonly method: "dp"; readonly teams: number | undefined; readonly part: number; readonly parts: number }
  | { readonly method: "tree" | "lp" }
  | ({ readonly method: "milp" } & ModelJob);

/** True if the task has shown that its share of the plans holds none below the cutoff. */
export async function runTask(problem: Problem, task: Task, link: Link): Promise<boolean> {
  switch (task.method) {
    case "bnb":
      return branchAndBound(problem, link, task.claims);
    case "dp":
      return splitFleet(problem, link, task);
    case "tree":
      raiseTreeBound(problem, link);
      return false;
    case "lp":
      await raiseLpBound(problem, link);
      return false;
    case "milp":
      // The models need core's schemas, which would slow the start of every other task.
      return (await import("../model/solve-model.js")).solveModel(problem, link, task);
  }
}
