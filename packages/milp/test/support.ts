import { parseInstance } from "@windrow/core";
import { compareSpans, compileProblem, ruleOfThumb, scored } from "@windrow/core/internal";
import { emptyTables, goalOf, runTask } from "@windrow/milp/internal";
import { expect } from "vitest";
import { bruteForce } from "../../../test/support/oracle.js";
import { shifted } from "../../../test/support/small-instances.js";

export const seeds = (count, first = 0) => Array.from({ length: count }, (_, index) => first + index);

export const problemOf = (instance) => compileProblem(parseInstance(instance));

/** In the problem's times, as the methods see them. The clock's rounding is kept out by enumerating on that clock. */
export function optimumOf(instance, rules = {}) {
  return bruteForce(shifted(instance, -problemOf(instance).timeOrigin), rules);
}

export function expectSameTime(actual, expected, message = "") {
  expect(Math.abs(actual - expected), `${message}: ${actual} against ${expected}`).toBeLessThanOrEqual(1e-6 * expected);
}

/** Runs a method in this thread, with nothing but a cutoff. It is told to stop after `polls` questions. */
export async function attempt(instance, task, { cutoff = undefined, polls = Infinity, start = undefined } = {}) {
  const problem = problemOf(instance);
  const first = start ?? scored(problem, ruleOfThumb(problem, task.teams ?? task.choice?.teams));
  const found = { best: first, makespan: cutoff ?? first.makespan, bounds: [], warnings: [], isComplete: false };
  const callbacks = {
    shouldStop: () => polls-- <= 0,
    warn: (warning) => found.warnings.push(warning),
    offer(schedule) {
      const plan = scored(problem, schedule);
      if (compareSpans(plan, found.best) >= 0 && cutoff === undefined) return;
      found.best = plan;
      found.makespan = Math.min(cutoff ?? Infinity, plan.makespan);
    },
  };
  const stage = (objective, more) =>
    runTask(
      problem,
      {
        ...task,
        goal: goalOf(problem, objective, found.best),
        ...(task.seed && { seed: found.best.schedule, choice: { ...task.choice, objective } }),
      },
      { ...callbacks, ...more },
    );
  if (first.lateness > 0 && !["tree", "lp", "splits", "routes"].includes(task.method)) {
    await stage("lateness", {
      cutoff: () => found.best.lateness,
      raiseBound: (bound) => (found.latenessBound = bound),
    });
  }
  found.isComplete = await stage("makespan", {
    cutoff: () => found.makespan,
    raiseBound: (bound) => found.bounds.push(bound),
  });
  return found;
}

/** The tree with its strong bound, for plans below `limit`. Few points make the prizes coarse, but no less valid. */
export async function treeWithPrizes(instance, limit, points = 100) {
  const problem = problemOf(instance);
  const found = [];
  const callbacks = { shouldStop: () => false, raiseBound: () => {}, setPricing: (pricing) => found.push(pricing) };
  await runTask(problem, { method: "prizes", limit, points, seconds: Infinity }, callbacks);
  if (found.length === 0) return undefined;
  const [prizes, tasks] = emptyTables(problem, found[0], limit);
  for (const task of tasks) expect(await runTask(problem, task, callbacks)).toBe(true);
  return { method: "bnb", prizes };
}

export function dynamicProgram(teams = undefined, part = 0, parts = 1) {
  return { method: "dp", teams, part, parts };
}

export function choiceOf(instance, formulation, { strategy = "flexible", teams = undefined }) {
  return { formulation, strategy, teams, labels: instance.fields.map(({ id }) => id) };
}

export function modelTask(instance, formulation, rules) {
  const seed = ruleOfThumb(problemOf(instance), rules.teams);
  return { method: "milp", choice: choiceOf(instance, formulation, rules), seed, isStart: true, givesBounds: true };
}
