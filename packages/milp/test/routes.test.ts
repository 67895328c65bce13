import { generatePaperInstance } from "@windrow/core";
import { runEngine } from "@windrow/executor";
import { prove } from "@windrow/milp/internal";
import { expect, test } from "vitest";
import { smallInstance } from "../../../test/support/small-instances.js";
import { attempt, expectSameTime, seeds, treeWithPrizes } from "./support.js";

const CHECKS = Number(process.env.CROSS_CHECKS ?? 50);
const drawn = (seed) => smallInstance(seed, { fields: 1 + (seed % 6), rules: seed % 3 === 0, plain: seed % 5 === 0 });
const paperInstance = (fields, seed) =>
  generatePaperInstance({ fields, fleet: { harvester: 3, transfer: 3, transport: 6 }, seed });

test("no route bound of any round exceeds the optimum, and most come close", async () => {
  let close = 0;
  for (const seed of seeds(CHECKS)) {
    const instance = drawn(seed);
    const { best } = await attempt(instance, { method: "bnb" });
    const { bounds } = await attempt(instance, { method: "routes" }, { cutoff: 1.1 * best.makespan });
    expect(Math.max(0, ...bounds), instance.name).toBeLessThanOrEqual(best.makespan * (1 + 1e-9));
    if (Math.max(0, ...bounds) > 0.9 * best.makespan) close++;
  }
  expect(close).toBeGreaterThan(CHECKS / 2);
});

test("the tree finds the same optimum with either bound, however coarse the prizes", async () => {
  let compared = 0;
  for (const seed of seeds(CHECKS, 1000)) {
    const instance = drawn(seed);
    const { best } = await attempt(instance, { method: "bnb" });
    const cutoff = best.makespan * (seed % 2 ? 1.0001 : 1.2);
    // The lateness is settled with the quick bound alone.
    const task = best.lateness === 0 && cutoff > 0 && (await treeWithPrizes(instance, cutoff, seed % 4 ? 100 : 12));
    if (!task) continue;
    const { makespan, isComplete } = await attempt(instance, task, { cutoff, start: best });
    expect(isComplete).toBe(true);
    expectSameTime(makespan, best.makespan, instance.name);
    compared++;
  }
  expect(compared).toBeGreaterThan(CHECKS / 2);
});

test("three fields do not fit into the pooled time of two harvesters", async () => {
  const field = (id) => ({ id, x: 3, y: 4, demand: 30, needs: { transfer: 0, transport: 0 }, maxUtilization: 1 });
  const instance = { fleet: { harvester: 2 }, depot: { x: 0, y: 0 }, fields: ["A", "B", "C"].map(field) };
  const boundBy = async (method) => Math.max(...(await attempt(instance, { method }, { cutoff: 71 })).bounds);
  expectSameTime(await boundBy("tree"), 55);
  expectSameTime(await boundBy("routes"), 70);
});

test("a tree that is complete below a ceiling finds nothing, or the optimum", async () => {
  const instance = paperInstance(7, 3);
  const { makespan: optimum } = await attempt(instance, { method: "bnb" });
  const below = (ceiling) => attempt(instance, { method: "bnb", ceiling }, { cutoff: 1000 });
  expect(await below(0.999 * optimum)).toMatchObject({ isComplete: true, makespan: 1000 });
  expectSameTime((await below(1.001 * optimum)).makespan, optimum);
});

test("a proof that is stopped keeps the bound that it has earned", async () => {
  const stop = new AbortController();
  const plan = await runEngine("bnb", paperInstance(11, 2), { signal: stop.signal, timeLimit: 100 }, (run) => {
    const raise = run.raiseBound.bind(run);
    run.raiseBound = (value, method) => {
      raise(value, method);
      if (method === "bnb") stop.abort();
    };
    return prove(run);
  });
  expect(plan).toMatchObject({ status: "feasible", boundMethod: "bnb" });
  expect(plan.lowerBound).toBeGreaterThan(0.9 * plan.makespan);
});
