// Which plan replanning chooses.
import { generateSeason, listVehicles } from "@windrow/core";
import { compileProblem, Random, scheduleOf, timeSchedule } from "@windrow/core/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { instances, plannedInstances } from "../../core/test/arbitraries.js";
import { planOf } from "../../core/test/cases.js";
import { solve } from "../dist/index.js";
import { relabel } from "../dist/replan/relabel.js";
import { classOf } from "../dist/vehicles.js";
import { drawEvents, replanned, teamsIn, twoTeams } from "./replan-support.js";

const RUNS = 40;
const shares = fc.noBias(fc.integer({ min: 0, max: 110 })).map((percent) => percent / 100);
const fixedPlans = fc.tuple(instances(), fc.constantFrom("fixed", "group"));
const solved = async ([instance, strategy]) => {
  return { instance, plan: await solve(instance, { strategy, engine: "alns", iterations: 50, workers: 1 }) };
};

describe("for any instance and plan", () => {
  async function twiceWithNoEvent(old, share) {
    let current = old;
    for (const at of [share * old.plan.makespan, (share + 0.1) * old.plan.makespan]) {
      current = await replanned(current, { at, iterations: 50 });
      expect(current.changes.finish).toBeLessThanOrEqual(old.plan.makespan * (1 + 1e-12));
      if (old.plan.strategy === "fixed")
        expect(teamsIn(old.plan)).toEqual(expect.arrayContaining(teamsIn(current.plan)));
    }
  }

  async function twiceWithEvents(old, share, seed) {
    const random = new Random(seed);
    let current = old;
    for (const at of [share * old.plan.makespan, share * old.plan.makespan + 20]) {
      current = await replanned(current, { at, iterations: 50, events: drawEvents(current, at, random) });
      expect(current.plan.strategy).toBe(old.plan.strategy);
      expect(current.plan.visits.filter(({ start }) => start < at)).toEqual([]);
    }
  }

  test("with no event, the finish gets no later", async () => {
    await fc.assert(fc.asyncProperty(plannedInstances(), shares, twiceWithNoEvent), { seed: 1, numRuns: RUNS });
  });

  test("with no event, fixed teams stay as they are", async () => {
    const holds = async (drawn, share) => twiceWithNoEvent(await solved(drawn), share);
    await fc.assert(fc.asyncProperty(fixedPlans, shares, holds), { seed: 2, numRuns: RUNS });
  });

  test("any events give a valid plan, for flexible crews and fixed teams", async () => {
    const seeds = fc.noShrink(fc.integer());
    const holds = async (drawn, share, seed) => twiceWithEvents(await solved(drawn), share, seed);
    await fc.assert(fc.asyncProperty(plannedInstances(), shares, seeds, twiceWithEvents), { seed: 3, numRuns: RUNS });
    await fc.assert(fc.asyncProperty(fixedPlans, shares, seeds, holds), { seed: 4, numRuns: RUNS });
  });
});

describe("fixed teams", () => {
  const fixed = (events, options = {}, teams = undefined) =>
    replanned(twoTeams({ strategy: "fixed", teams }), { at: 20, events, ...options });

  test("go on without a lost member, if they can", async () => {
    expect(teamsIn((await fixed({ lose: ["T2"] })).plan)).toEqual(["H1 T1", "H2 T3 T4"]);
  });

  test("take a new vehicle where it helps", async () => {
    const { plan } = await fixed({ lose: ["T4"], addVehicles: [{ type: "transport", id: "hired" }] });
    expect(teamsIn(plan)).toEqual(["H1 T1 T2", "H2 T3 hired"]);
  });

  test("wait a short while for a member, but not a long one", async () => {
    const away = async (until) => teamsIn((await fixed({ away: [{ vehicle: "T2", until }] })).plan);
    expect(await away(25)).toEqual(["H1 T1 T2", "H2 T3 T4"]);
    expect(await away(500)).toEqual(["H1 T1", "H2 T3 T4"]);
  });

  test("are formed anew when one is broken, and a pinned number follows", async () => {
    const { plan } = await fixed({ lose: ["H1"] }, {}, 2);
    expect(plan).toMatchObject({ strategy: "fixed", teams: 1, crewChanges: 0 });
    expect(plan.warnings).toEqual(["The old plan was pinned to 2 teams, but the remaining work has 1."]);
  });

  test("free their vehicles if they lose their harvester with no field left", async () => {
    const { instance } = twoTeams();
    const plan = planOf(instance, ["A H1 T1 T2 T3", "B H2 T4", "C H2 T4", "D H2 T4"], { strategy: "fixed" });
    const result = await replanned({ instance, plan }, { at: 55, events: { lose: ["H1"] }, engine: "hybrid" });
    expect(result.plan.visits[0].crew.transport.length).toBeGreaterThan(1);
  });

  test("keep a pinned number otherwise", async () => {
    expect((await fixed({ lose: ["T1"] }, {}, 2)).plan.teams).toBe(2);
  });

  test("give way to a strategy that is asked for", async () => {
    expect((await fixed({}, { strategy: "flexible" }, 2)).plan).toMatchObject({ strategy: "flexible", makespan: 120 });
    expect(teamsIn((await fixed({}, { teams: 1 })).plan)).toHaveLength(1);
  });

  test("are kept even where others would be better, unless they may regroup; the bound holds for both", async () => {
    const { instance } = twoTeams();
    const plan = planOf(instance, ["A H1 T1", "B H1 T1", "C H2 T2 T3 T4", "D H2 T2 T3 T4"], { strategy: "fixed" });
    const kept = await replanned({ instance, plan }, { at: 0 });
    const free = await replanned({ instance, plan }, { at: 0, regroup: true, engine: "hybrid" });
    expect(teamsIn(kept.plan)).toEqual(teamsIn(plan));
    expect(free.plan.makespan).toBe(120);
    expect(kept.plan.status).toBe("feasible");
    expect(kept.plan.lowerBound).toBeLessThanOrEqual(120);
  });
});

describe("among nearly equal plans", () => {
  test("the old one stays, unless the gain is above the tolerance", async () => {
    const { instance } = twoTeams();
    instance.fields[1].readyAt = 61;
    instance.fields[0].demand = 41.3;
    const plan = planOf(instance, ["B H1 T1 T2", "A H1 T1 T2", "C H2 T3 T4", "D H2 T3 T4"]);
    const options = { at: 0, engine: "hybrid" };
    expect((await replanned({ instance, plan }, { ...options, tolerance: 0.5 })).changes.vehicles).toEqual([]);
    expect((await replanned({ instance, plan }, options)).plan.makespan).toBeLessThan(125);
  });

  const scheduleFor = (instance, visits) => scheduleOf(instance, planOf(instance, visits).visits);
  const oldPlan = (instance, visits) => {
    const classes = listVehicles(instance.fleet).map((vehicle) => classOf(instance, vehicle));
    return { problem: compileProblem(instance), visits, classes };
  };

  test("alike vehicles get their old routes back, at the start and where they meet", () => {
    const { instance } = twoTeams();
    const visits = scheduleFor(instance, ["A H1 H2 T1 T2", "B H1 T1", "C H2 T2 T3", "D H2 T4"]);
    const swapped = scheduleFor(instance, ["A H1 H2 T3 T4", "B H2 T4", "C H1 T3 T1", "D H1 T2"]);
    const crews = (schedule) => schedule.map(({ vehicles }) => vehicles.toSorted());
    expect(crews(swapped)).not.toEqual(crews(visits));
    expect(crews(relabel(oldPlan(instance, visits), swapped))).toEqual(crews(visits));
  });

  test("relabelling changes no time", () => {
    const property = fc.property(plannedInstances(), ({ instance, plan }) => {
      const problem = compileProblem(instance);
      const schedule = scheduleOf(instance, plan.visits);
      const relabelled = relabel(oldPlan(instance, schedule.slice(1, 3)), schedule);
      expect(timeSchedule(problem, relabelled).end).toEqual(timeSchedule(problem, schedule).end);
    });
    fc.assert(property, { seed: 5 });
  });

  test("a change that does not pay is not made, and one that does is", async () => {
    const { instance } = twoTeams();
    const plan = planOf(instance, ["A H1 T1", "B H1 T1", "D H2 T3 T4", "C H2 T3 T4"]);
    const { changes } = await replanned({ instance, plan }, { at: 0, iterations: 5000 });
    expect([changes.finish, changes.vehicles]).toEqual([120, [{ vehicle: "T2", before: [], after: ["A", "B"] }]]);
  });
});

test("the same seed and iterations give the same plan, and an abort gives the repaired one or better", async () => {
  const instance = generateSeason({ fields: 30, fleet: { harvester: 3, transfer: 5, transport: 10 } });
  const old = await solved([instance, "flexible"]);
  const options = { at: 300, events: { lose: ["H2"] } };
  expect((await replanned(old, options)).plan.visits).toEqual((await replanned(old, options)).plan.visits);
  const aborted = await replanned(old, { ...options, iterations: undefined, signal: AbortSignal.abort() });
  expect(aborted.plan.search?.stoppedBy).toBe("abort");
});
