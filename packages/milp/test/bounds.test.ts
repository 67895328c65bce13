import { generatePaperInstance, generateSeason, lowerBound } from "@windrow/core";
import { quickBound, quickLatenessBound } from "@windrow/core/internal";
import { expect, test } from "vitest";
import { smallInstance } from "../../../test/support/small-instances.js";
import { attempt, dynamicProgram, expectSameTime, problemOf, seeds } from "./support.js";

test("no bound of any round exceeds the optimum", async () => {
  for (const seed of seeds(100)) {
    const instance = smallInstance(seed, { fields: 1 + (seed % 7) });
    const optimum = (await attempt(instance, { method: "bnb" })).makespan;
    const { bounds } = await attempt(instance, { method: "lp" });
    expect(bounds.length).toBeGreaterThan(0);
    expect(Math.max(...bounds), instance.name).toBeLessThanOrEqual(optimum * (1 + 1e-9));
  }
});

test("nor does one under the rules", async () => {
  for (const seed of seeds(Number(process.env.CROSS_CHECKS ?? 45))) {
    const instance = smallInstance(seed, { fields: 1 + (seed % 5), rules: true });
    const { best } = await attempt(instance, { method: "bnb" });
    const { bounds } = await attempt(instance, { method: "lp", knownBound: best.makespan });
    const problem = problemOf(instance);
    expect(Math.max(quickBound(problem), ...bounds), instance.name).toBeLessThanOrEqual(best.makespan * (1 + 1e-9));
    expect(quickLatenessBound(problem), instance.name).toBeLessThanOrEqual(best.lateness + 1e-9 * best.makespan);
  }
});

test("nor does the bound on splits exceed that of fixed teams, wherever it is stopped", async () => {
  let raised = 0;
  for (const seed of seeds(Number(process.env.CROSS_CHECKS ?? 60))) {
    const instance = smallInstance(seed, { fields: 1 + (seed % 6), rules: seed % 4 > 0 });
    const { best } = await attempt(instance, dynamicProgram());
    const knownBound = seed % 2 ? quickBound(problemOf(instance)) : best.makespan * 0.999;
    for (const polls of [125 + (seed % 10), Infinity]) {
      const { bounds } = await attempt(instance, { method: "splits", knownBound }, { polls });
      expect(Math.max(0, ...bounds), instance.name).toBeLessThanOrEqual(best.makespan * (1 + 1e-9));
      raised += Math.sign(bounds.length);
    }
  }
  expect(raised).toBeGreaterThan(5);
});

test("nor where teams drive routes of their own", async () => {
  for (const seed of seeds(Number(process.env.CROSS_CHECKS ?? 8))) {
    const fleet = { harvester: 2 + (seed % 2), transfer: seed % 4, transport: 4 + (seed % 5) };
    const instance = (seed % 3 ? generatePaperInstance : generateSeason)({ fields: 10, fleet, seed });
    const { makespan } = await attempt(instance, dynamicProgram());
    const { bounds } = await attempt(instance, { method: "splits", knownBound: 0.7 * makespan });
    expect(Math.max(...bounds), instance.name).toBeLessThanOrEqual(makespan * (1 + 1e-9));
    expect(Math.max(...bounds), instance.name).toBeGreaterThan(0.75 * makespan);
  }
});

test("fixed teams cannot suit their trailers to each field", async () => {
  // Flexible crews pair needs of 1 and 3, and of 2 and 2. Two teams of 2 take 175. Teams of 1 and 3 take 500 / 3, since
  // the small one must take over a third of the fields with a need of 2, at half speed.
  const needs = (transport) => ({ transfer: 0, transport });
  const fields = seeds(30).map((rank) => ({
    id: `F${rank}`,
    x: 0,
    y: 0,
    demand: 10,
    needs: needs(1 + (rank % 3)),
    maxUtilization: 1,
  }));
  const instance = { fleet: { harvester: 2, transport: 4 }, depot: { x: 0, y: 0 }, fields };
  const boundBy = async (method) => Math.max(...(await attempt(instance, { method, knownBound: 100 })).bounds);
  expectSameTime(await boundBy("lp"), 150);
  expect(await boundBy("splits")).toBeCloseTo(500 / 3, 0);
});

test("unlike teams that pick their fields by make-up drive farther", async () => {
  const instance = generatePaperInstance({ fields: 100, fleet: { harvester: 4, transfer: 5, transport: 11 }, seed: 3 });
  const boundBy = async (method) => Math.max(...(await attempt(instance, { method })).bounds);
  expect(await boundBy("splits")).toBeGreaterThan(1.02 * (await boundBy("lp")));
});

test("a harvester that alone is allowed on most fields sets the bound, with its absence and its driving", async () => {
  const harvester = [{ id: "H1", away: [{ from: 100, to: 400 }] }, { id: "H2" }, { id: "H3" }];
  const fields = seeds(20).map((rank) => ({
    id: `F${rank}`,
    x: 10 * Math.cos(rank / 3.2),
    y: 10 * Math.sin(rank / 3.2),
    demand: 20,
    needs: { transfer: 0, transport: 0 },
    ...(rank > 0 && { allowed: { harvester: ["H1"] } }),
  }));
  const instance = { fleet: { harvester }, depot: { x: 0, y: 0 }, fields };
  const { bounds, makespan } = await attempt(instance, { method: "tree", knownBound: lowerBound(instance) });
  expect(lowerBound(instance)).toBeCloseTo(10 + 19 * 20 + 300 + 10, 9);
  expect(Math.max(...bounds)).toBeGreaterThan(lowerBound(instance));
  expect(Math.max(...bounds)).toBeLessThan(makespan);
});

test("fields that are ready late are bounded with their own driving", async () => {
  const instance = generatePaperInstance({ fields: 40, fleet: { harvester: 3, transfer: 4, transport: 8 } });
  const late = instance.fields.slice(20).map((field) => ({ ...field, readyAt: 5000 }));
  const boundOf = async (fields) => Math.max(...(await attempt({ ...instance, fields }, { method: "tree" })).bounds);
  const whole = await boundOf([...instance.fields.slice(0, 20), ...late]);
  expect(whole).toBeGreaterThan(lowerBound({ ...instance, fields: late }));
  expect(whole / (5000 + (await boundOf(late)))).toBeCloseTo(1, 2);
});

test("for a tour through far clusters, the cuts close the gap", async () => {
  // On the rim of a convex shape, the best tour is the rim.
  const angles = [0.1, 0.2, 0.25, 0.4, 2, 2.1, 2.15, 2.3, 4, 4.1, 4.3];
  const at = (angle) => ({ x: 100 * Math.cos(angle), y: 100 * Math.sin(angle) });
  const needs = { transfer: 0, transport: 0 };
  const fields = angles.map((angle, index) => ({ id: `F${index}`, ...at(angle), demand: 1, needs }));
  const rim = [...angles, 2 * Math.PI].reduce(
    (length, angle, index) => length + 200 * Math.sin((angle - (angles[index - 1] ?? 0)) / 2),
    0,
  );
  const { bounds } = await attempt({ fleet: { harvester: 1 }, depot: at(0), fields }, { method: "lp" });
  expectSameTime(Math.max(...bounds), rim + fields.length);
});

test("on a long horizon the tree beats the quick bound, and the LP beats the tree", async () => {
  const instance = generatePaperInstance({ fields: 60, fleet: { harvester: 3, transfer: 4, transport: 8 } });
  const tree = await attempt(instance, { method: "tree" });
  const lp = await attempt(instance, { method: "lp" });
  expect(Math.max(...tree.bounds)).toBeGreaterThan(1.05 * lowerBound(instance));
  expect(Math.max(...lp.bounds)).toBeGreaterThan(Math.max(...tree.bounds));
  expect(Math.max(...lp.bounds)).toBeLessThan(lp.makespan);
});

test("a bound that is stopped at once is still given", async () => {
  const instance = smallInstance(3, { fields: 6 });
  const { bounds } = await attempt(instance, { method: "lp" }, { polls: 0 });
  expect(bounds).toHaveLength(1);
  expect(bounds[0]).toBeLessThanOrEqual((await attempt(instance, { method: "bnb" })).makespan);
});
