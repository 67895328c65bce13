// Solves one instance in a fresh process, whose peak memory is then that of the solve, threads included.
import { type SolveOptions, solve } from "@windrow/cli";
import type { Instance } from "@windrow/core";

export interface ScaleTask {
  readonly instance: Instance;
  readonly options: SolveOptions;
}

/** Times are seconds from the call. */
export interface ScaleFigures {
  readonly firstPlan: number;
  readonly firstImprovement: number | undefined;
  readonly seconds: number;
  readonly firstMakespan: number;
  readonly makespan: number;
  readonly lowerBound: number;
  readonly peakMegabytes: number;
}

process.once("message", async ({ instance, options }: ScaleTask) => {
  const startedAt = performance.now();
  const { makespan, lowerBound, search } = await solve(instance, options);
  const seconds = (performance.now() - startedAt) / 1000;
  const [first, ...later] = search?.history ?? [];
  const figures: ScaleFigures = {
    firstPlan: first.seconds,
    firstImprovement: later.find((point) => point.makespan < first.makespan)?.seconds,
    seconds,
    firstMakespan: first.makespan,
    makespan,
    lowerBound,
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
  };
  process.send?.(figures, () => process.exit());
});
