import { checkPlan, generatePaperInstance, generateSeason } from "@windrow/core";
import { Random } from "@windrow/core/internal";
import { alns } from "@windrow/heuristics";
import { describe, expect, it } from "vitest";
import { bruteForce, mostTeams, toleranceAt } from "./support/oracle.js";
import { smallInstance } from "./support/small-instances.js";

const fleet = { harvester: 3, transfer: 4, transport: 8 };
const seeds = Array.from({ length: 40 }, (_, index) => index + 1);

describe("the search against brute force", () => {
  it.each(["flexible", "fixed", "pinned"])("finds the optimum for %s on instances with every feature", async (kind) => {
    for (const seed of seeds) {
      const instance = smallInstance(seed);
      const rule = kind === "pinned" ? { strategy: "fixed", teams: mostTeams(instance) } : { strategy: kind };
      const optimum = bruteForce(instance, rule);
      const plan = await alns.solve(instance, { ...rule, iterations: 8000, workers: 2 });
      expect(plan.warnings, `seed ${seed}`).toBeUndefined();
      expect(checkPlan(instance, plan)).toEqual([]);
      expect(Math.abs(plan.makespan - optimum), `seed ${seed}`).toBeLessThanOrEqual(toleranceAt(instance, optimum));
      expect(plan.lowerBound - optimum).toBeLessThanOrEqual(toleranceAt(instance, optimum) / 100 + 8e-16 * optimum);
    }
  });
});

describe("a run", () => {
  it.each([1, 2, 3])("shares work out exactly where there is no driving (seed %i)", async (seed) => {
    // Each of 12 harvesters' 2,000 minutes is cut into five fields, so that is the optimum.
    const random = new Random(seed);
    const demands = Array.from({ length: 12 }, () => {
      const four = Array.from({ length: 4 }, () => 100 + random.below(375));
      return [...four, 2000 - four.reduce((sum, demand) => sum + demand)];
    });
    const fields = demands.flat().map((demand, index) => {
      return { id: `F${index}`, x: 0, y: 0, demand, needs: { transfer: 0, transport: 0 }, maxUtilization: 1 };
    });
    const instance = { fleet: { harvester: 12 }, depot: { x: 0, y: 0 }, fields };
    const plan = await alns.solve(instance, { iterations: 150_000, workers: 1, seed });
    expect([plan.makespan, plan.status]).toEqual([2000, "optimal"]);
  });

  it.each(["flexible", "fixed"])(
    "gives the same %s visits for the same seed, workers and iterations",
    async (strategy) => {
      const instance = generateSeason({ fields: 60, fleet, seed: 3 });
      const options = { strategy, iterations: 20_000, workers: 2, seed: 5 };
      const [first, second, other] = await Promise.all([
        alns.solve(instance, options),
        alns.solve(instance, options),
        alns.solve(instance, { ...options, seed: 6 }),
      ]);
      expect(JSON.stringify({ ...second, search: 0 })).toBe(JSON.stringify({ ...first, search: 0 }));
      expect(other.visits).not.toEqual(first.visits);
      expect(first.search.iterations).toBe(20_000);
    },
  );

  it("regroups only where that pays, and reports the best fixed teams", async () => {
    const plans = [];
    for (const seed of seeds.slice(0, 12)) {
      const instance = generatePaperInstance({ fields: 7, fleet, seed });
      plans.push(await alns.solve(instance, { iterations: 10_000, workers: 2 }));
    }
    for (const plan of plans) {
      expect(plan.makespan).toBeLessThanOrEqual(plan.fixedMakespan);
      expect(plan.crewChanges > 0).toBe(plan.makespan < plan.fixedMakespan);
    }
    expect(plans.some((plan) => plan.crewChanges > 0)).toBe(true);
  });

  it("leaves vehicles at home that add nothing", async () => {
    const field = { id: "A", x: 3, y: 4, demand: 10, needs: { transfer: 0, transport: 2 }, maxUtilization: 1 };
    const plan = await alns.solve({ fleet, depot: { x: 0, y: 0 }, fields: [field] }, { iterations: 2000 });
    expect(plan.makespan).toBe(20);
    expect(plan.visits[0].crew).toMatchObject({ harvester: { length: 1 }, transfer: [], transport: { length: 2 } });
  });

  it.each([0, 1, 500])("never returns worse than its warm start, with %i iterations", async (iterations) => {
    const instance = generatePaperInstance({ fields: 20, fleet, seed: 2 });
    const warmStart = await alns.solve(instance, { iterations: 20_000, workers: 2 });
    const plan = await alns.solve(instance, { warmStart, iterations, seed: 9 });
    expect(plan.makespan).toBeLessThanOrEqual(warmStart.makespan);
  });

  it("ends with its best plan when it is aborted", async () => {
    const instance = generateSeason({ fields: 200, fleet, seed: 1 });
    const controller = new AbortController();
    const seen = [];
    const onProgress = (progress) => {
      seen.push(progress.makespan);
      if (progress.makespan < seen[0]) controller.abort();
    };
    const plan = await alns.solve(instance, { timeLimit: 3600, signal: controller.signal, onProgress });
    expect(plan.search.stoppedBy).toBe("abort");
    expect(plan.makespan).toBeLessThan(seen[0]);
  });
});
