import { generatePaperInstance } from "@windrow/core";
import { sharedInts } from "@windrow/core/internal";
import { runEngine } from "@windrow/executor";
import { bnb } from "@windrow/milp";
import { isProofInReach, prove } from "@windrow/milp/internal";
import { expect, test } from "vitest";
import { bestOf, mostTeams } from "../../../test/support/oracle.js";
import { shifted, smallInstance } from "../../../test/support/small-instances.js";
import { attempt, dynamicProgram, expectSameTime, modelTask, optimumOf, problemOf, seeds } from "./support.js";

const paperInstance = (fields, seed) =>
  generatePaperInstance({ fields, fleet: { harvester: 3, transfer: 3, transport: 6 }, seed });

test("branch and bound finds the optimum of plain enumeration, from a loose cutoff and from a tight one", async () => {
  for (const seed of seeds(90)) {
    const instance = smallInstance(seed, { plain: seed % 6 === 0 });
    const optimum = optimumOf(instance);
    for (const cutoff of [3 * optimum + 1, optimum + 0.01]) {
      const { makespan, isComplete } = await attempt(instance, { method: "bnb" }, { cutoff });
      expect(isComplete).toBe(true);
      expectSameTime(makespan, optimum, instance.name);
    }
  }
});

test("the dynamic program finds the best fixed teams, free and pinned to every number", async () => {
  for (const seed of seeds(80)) {
    const instance = smallInstance(seed);
    for (const teams of [undefined, ...seeds(mostTeams(instance), 1)]) {
      const { makespan, isComplete } = await attempt(instance, dynamicProgram(teams));
      expect(isComplete).toBe(true);
      expectSameTime(makespan, optimumOf(instance, { strategy: "fixed", teams }), `${instance.name}, ${teams} teams`);
    }
  }
});

test("under the rules, both find the least lateness and then the least makespan", async () => {
  for (const seed of seeds(Number(process.env.CROSS_CHECKS ?? 45))) {
    const instance = smallInstance(seed, { rules: true, fields: seed < 60 ? 3 : undefined });
    for (const [task, rules] of [
      [{ method: "bnb" }, {}],
      [dynamicProgram(), { strategy: "fixed" }],
    ]) {
      const { best, isComplete } = await attempt(instance, task);
      const { lateness, makespan } = bestOf(shifted(instance, -problemOf(instance).timeOrigin), rules);
      expect(isComplete).toBe(true);
      expect(best.lateness, instance.name).toBeCloseTo(lateness, 2);
      expect(best.makespan, instance.name).toBeCloseTo(makespan, 2);
    }
  }
});

test("one harvester with narrow time windows is proven far beyond the sizes of the tables", async () => {
  // The windows go once around a ring, though its two halves lie close together.
  const fields = seeds(60).map((rank) => ({
    id: `F${rank}`,
    x: 1 + (rank < 30 ? rank : 59 - rank),
    y: rank < 30 ? 0 : 1,
    demand: 2,
    needs: { transfer: 0, transport: 0 },
    readyAt: Math.max(0, 3 * rank - 3),
    dueAt: 3 * rank + 9,
  }));
  const instance = { fleet: { harvester: 1 }, depot: { x: 0, y: 0 }, fields };
  // Not the whole engine: its tree bound is tight here too, and comes first on a quick machine.
  const plan = await runEngine("bnb", instance, { timeLimit: 50 }, async (run) => {
    expect(isProofInReach(run)).toBe(true);
    await prove(run);
  });
  expect([plan.status, plan.boundMethod, plan.lateness]).toEqual(["optimal", "dp", undefined]);
  expectSameTime(plan.makespan, 180 + Math.SQRT2);
});

test("beyond enumeration, branch and bound agrees with the tightened model", async () => {
  for (const seed of seeds(5, 500)) {
    const instance = smallInstance(seed, { fields: 5 });
    const model = await attempt(instance, modelTask(instance, "tight", {}));
    expectSameTime((await attempt(instance, { method: "bnb" })).makespan, model.makespan, instance.name);
  }
});

test("the parts of the dynamic program together hold the optimum", async () => {
  for (const seed of seeds(4)) {
    const instance = paperInstance(7, seed);
    const parts = await Promise.all(seeds(3).map((part) => attempt(instance, dynamicProgram(undefined, part, 3))));
    const whole = await attempt(instance, dynamicProgram());
    expectSameTime(Math.min(...parts.map(({ makespan }) => makespan)), whole.makespan);
  }
});

test("a subtree that one thread has claimed is left alone by the next", async () => {
  const instance = paperInstance(6, 1);
  const task = { method: "bnb", claims: sharedInts(1 << 16) };
  const optimum = (await attempt(instance, task, { cutoff: 1000 })).makespan;
  const cutoff = optimum + 0.01;
  expectSameTime((await attempt(instance, { method: "bnb" }, { cutoff })).makespan, optimum);
  expect((await attempt(instance, task, { cutoff })).makespan).toBe(cutoff);
});

test("three threads prove the optimum that one finds", async () => {
  for (const instance of [
    paperInstance(7, 1),
    paperInstance(7, 2),
    smallInstance(7, { fields: 7 }),
    smallInstance(44, { fields: 6, rules: true }),
  ]) {
    const plan = await bnb.solve(instance, { workers: 3, timeLimit: 50 });
    expect(plan.status).toBe("optimal");
    expectSameTime(plan.makespan - (plan.timeOrigin ?? 0), (await attempt(instance, { method: "bnb" })).makespan);
  }
});

test.each([{ method: "bnb" }, dynamicProgram()])("$method claims no proof when it is stopped", async (task) => {
  expect((await attempt(paperInstance(9, 1), task, { polls: 2 })).isComplete).toBe(false);
});

test("the engine says when an instance is beyond it, and still gives a plan and a bound", async () => {
  const plan = await bnb.solve(paperInstance(70, 1), { timeLimit: 50 });
  expect(plan).toMatchObject({ status: "feasible", boundMethod: "lp" });
  expect(plan.warnings).toEqual([expect.stringContaining("too many for the engine bnb")]);
});
