import { decimal, range, table } from "../report/markdown.js";
import type { Result } from "../result.js";
import { groupBy, mean } from "../statistics.js";
import { choices, entrantsOf, type Suite } from "./suite.js";

function ratesOf(results: readonly Result[], workers: number): number[] {
  const runs = results.filter((result) => result.workers === workers);
  return runs.map(({ iterations = Number.NaN, seconds }) => iterations / seconds);
}

function rateOf(results: readonly Result[], workers: number): number {
  return mean(ratesOf(results, workers));
}

/** Operators differ in cost and runs in their mix of them, so the mean alone says too little. */
function withSpread(rates: readonly number[]): string {
  const whole = (rate: number): string => decimal(rate, 0);
  return whole(mean(rates)) + (rates.length > 1 ? ` (${range(rates, whole)})` : "");
}

export const speed: Suite = {
  purpose: "iterations a second, on one worker and on all, on short and long horizons",
  defaults: { set: ["horizons"], strategy: ["flexible", "fixed"], solvers: choices("alns"), timeLimit: 3, seeds: 1 },
  async measure(run, set, strategy, settings) {
    const { workers, seeds } = settings;
    const counts = [...new Set([1, workers])];
    const entrants = counts.flatMap((count) => entrantsOf({ ...settings, workers: count }));
    const results = await run.compare("speed", set, strategy, entrants, seeds);
    const rows = groupBy(results, ({ solver }) => solver).flatMap(([solver, ofSolver]) => {
      const instances = groupBy(ofSolver, ({ instance }) => instance);
      const [[, first]] = instances;
      return instances.map(([instance, runs]) => [
        solver,
        instance,
        ...counts.map((count) => withSpread(ratesOf(runs, count))),
        decimal(rateOf(runs, workers) / rateOf(runs, 1), 2),
        decimal(rateOf(first, workers) / rateOf(runs, workers), 2),
      ]);
    });
    const rates = counts.map((count) => `Iterations a second on ${count}`);
    return [table(["Solver", "Instance", ...rates, "Ratio", "Cost of an iteration, first row = 1"], rows, 2)];
  },
};
