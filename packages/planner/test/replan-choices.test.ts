// How much a replanning may change: frozen visits, the three choices, and moves by hand.
import { evaluatePlan, generateContractorSeason } from "@windrow/core";
import { membersOf, Random } from "@windrow/core/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { planOf } from "../../core/test/cases.js";
import { solve } from "../dist/index.js";
import { replanned, twoTeams } from "./replan-support.js";
import { drawPlan, ruledInstances } from "./ruled-instances.js";

const routeOf = ({ visits }, id) =>
  visits
    .filter(({ crew }) => membersOf(crew).includes(id))
    .map(({ field }) => field)
    .join(" ");
const crewAt = ({ visits }, id) => membersOf(visits.find(({ field }) => field === id).crew).join(" ");

/** H1 has one trailer too few, and H2 one too many. */
function lopsided(facts = {}) {
  const { instance } = twoTeams();
  return { instance, plan: planOf(instance, ["A H1 T1", "C H2 T2 T3 T4", "B H1 T1", "D H2 T2 T3 T4"], facts) };
}

describe("a field in progress", () => {
  test.each(["alns", "hybrid", "bnb", "milp"])("is finished by its crew in every choice, with %s", async (engine) => {
    const { choices } = await replanned(lopsided(), { at: 12, engine, iterations: 2000 });
    for (const { plan } of Object.values(choices)) {
      expect([crewAt(plan, "A"), crewAt(plan, "C")]).toEqual(["H1 T1", "H2 T2 T3 T4"]);
      expect(plan.visits.slice(0, 2).map(({ start }) => start)).toEqual([12, 12]);
    }
    // A ends at 90, and B takes 40 with a second trailer.
    expect([choices.keep.plan.makespan, choices.free.plan.makespan]).toEqual([200, 160]);
  });

  test("is still so at a second replanning for the same minute, which adds no work to the history", async () => {
    const first = await replanned(lopsided(), { at: 12, choice: "keep" });
    const { instance, choices } = await replanned(first, { at: 12, iterations: 2000 });
    for (const { plan } of Object.values(choices)) {
      expect([crewAt(plan, "A"), crewAt(plan, "C")]).toEqual(["H1 T1", "H2 T2 T3 T4"]);
    }
    expect(instance.history.work).toEqual(first.instance.history.work);
  });

  test("is not, if the freeze is lifted; the bound holds for such plans too", async () => {
    const [frozen, free] = await Promise.all(
      [undefined, "none"].map((freeze) => replanned(lopsided(), { at: 12, freeze, engine: "hybrid", choice: "free" })),
    );
    expect(free.plan).toMatchObject({ makespan: 141, status: "optimal" });
    expect(frozen.plan).toMatchObject({ makespan: 160, status: "feasible", lowerBound: 141 });
    expect(frozen.plan.fixedMakespan).toBeUndefined();
    expect(frozen.plan.search.stoppedBy).not.toBe("proof");
    expect(free.changes.fields).toContainEqual(expect.objectContaining({ field: "A", kind: "paused" }));
  });

  test("is let go if the event stops its crew", async () => {
    const { plan } = await replanned(lopsided(), { at: 12, events: { lose: ["T1"] } });
    expect(crewAt(plan, "C")).toBe("H2 T2 T3 T4");
    expect(plan.visits.find(({ field }) => field === "A").start).toBeGreaterThan(50);
  });

  test("waits with its crew for a short absence", async () => {
    const { instance, plan } = twoTeams();
    instance.fleet.harvester = [{ id: "H1", away: [{ from: 50, to: 60 }] }, { id: "H2" }];
    const waiting = await replanned({ instance, plan }, { at: 20, events: { lose: ["T2"] } });
    expect(waiting.plan.visits.find(({ field }) => field === "A")).toMatchObject({
      start: 60,
      crew: { transport: ["T1"] },
    });
  });

  test("keeps its room at the silo", async () => {
    const common = { x: 10, y: 0, needs: { transfer: 0, transport: 0 }, silo: "S", maxUtilization: 1 };
    const instance = {
      fleet: { harvester: 2 },
      depot: { x: 0, y: 0 },
      silos: [{ id: "S", maxUtilization: 1.5 }],
      fields: [
        { id: "A", demand: 100, ...common },
        { id: "B", demand: 30, ...common },
      ],
    };
    const { plan } = await replanned(
      { instance, plan: planOf(instance, ["A H1", "B H1"]) },
      { at: 20, iterations: 3000 },
    );
    expect(plan.visits).toMatchObject([
      { field: "A", start: 20, end: 110 },
      { field: "B", utilization: 0.5 },
    ]);
    expect(plan.makespan).toBe(120);
  });
});

describe("--freeze", () => {
  test.each([
    [87, "T1 T[234]"],
    [88, "H1 T1$"],
    ["+88", "H1 T1$"],
  ])("%s keeps the stops that begin by then", async (freeze, crew) => {
    const { plan } = await replanned(lopsided(), { at: 12, freeze, choice: "free", iterations: 2000 });
    expect(plan.makespan).toBe(freeze === 87 ? 180 : 200);
    expect(crewAt(plan, "B")).toMatch(new RegExp(crew));
    expect(crewAt(plan, "D")).toBe("H2 T2 T3 T4");
  });

  test("today reaches to closing time", async () => {
    const makespanWith = async (to) => {
      const old = lopsided();
      old.instance.calendar = { startDate: "2026-09-21", timeZone: "UTC", hours: { from: "08:00", to } };
      return (await replanned(old, { at: 12, freeze: "today", iterations: 2000 })).plan.makespan;
    };
    expect([await makespanWith("09:00"), await makespanWith("09:41")]).toEqual([160, 200]);
  });

  test.each([
    [{ freeze: "today" }, /freeze: "today" needs a calendar/],
    [{ freeze: "soon" }, /freeze: "soon" must be .* or "today" or "none"/],
    [{ freeze: 60, strategy: "fixed" }, /cannot keep stops while fixed teams are formed anew/],
    [{ choice: "best" }, /choice/],
  ])("%j is explained", async (options, message) => {
    await expect(replanned(lopsided(), { at: 12, ...options })).rejects.toThrow(message);
  });

  test("gives way to new teams, and says so", async () => {
    const { plan } = await replanned(lopsided({ strategy: "fixed" }), { at: 12, regroup: true, engine: "hybrid" });
    expect(plan.warnings).toEqual([expect.stringMatching(/takes 1 vehicle off a field in progress/)]);
  });

  test.each(["flexible", "fixed"])("holds for any %s plan under any rules", async (strategy) => {
    const holds = async (instance, seed) => {
      const random = new Random(seed);
      const plan = drawPlan(instance, strategy, random);
      const [at, freeze] = [random.next() * plan.makespan, random.below(2) * random.below(100)];
      const { choices } = await replanned({ instance, plan }, { at, freeze, iterations: 100 });
      for (const { field, crew, start, end } of plan.visits.filter(
        (visit) => visit.end > at && visit.start <= at + freeze,
      )) {
        for (const choice of Object.values(choices)) {
          const visit = choice.plan.visits.find((other) => other.field === field);
          expect(visit.crew).toEqual(crew);
          expect(visit.start).toBeCloseTo(Math.max(at, start), 6);
          expect(visit.end).toBeCloseTo(end, 6);
        }
      }
    };
    await fc.assert(fc.asyncProperty(ruledInstances(), fc.noShrink(fc.integer()), holds), {
      seed: 21,
      numRuns: Number(process.env.CROSS_CHECKS ?? 40),
    });
  });
});

describe("the choices", () => {
  test("rise in what they change and fall in what they cost, and the middle one is taken", async () => {
    const instance = generateContractorSeason({
      fields: 40,
      fleet: { harvester: 3, transfer: 0, transport: 11 },
      seed: 3,
    });
    const plan = await solve(instance, { engine: "alns", iterations: 60_000, workers: 1 });
    const at = plan.makespan / 5;
    const [lost] = plan.visits.find(({ start, end }) => start < at && end > at).crew.transport;
    const result = await replanned({ instance, plan }, { at, events: { lose: [lost] }, iterations: 60_000 });
    const { keep, few, free } = result.choices;
    expect([result.choice, result.plan, result.changes]).toEqual(["few", few.plan, few.changes]);
    expect(keep.touched.fields).toBe(0);
    expect(few.touched.fields).toBeLessThanOrEqual(0.2 * result.instance.fields.length);
    expect(few.changes.finish).toBeLessThan(keep.changes.finish);
    expect(free.plan.lateness ?? 0).toBeLessThanOrEqual(few.plan.lateness ?? 0);
    for (const { id } of instance.fleet.harvester)
      expect(routeOf(plan, id).endsWith(routeOf(keep.plan, id))).toBe(true);
  });

  test("a new field goes where it delays least, though the order is kept", async () => {
    const addFields = [{ id: "N", x: 15, y: 0, demand: 5, needs: { transfer: 0, transport: 2 }, dueAt: 62 }];
    const { plan, choices } = await replanned(twoTeams(), {
      at: 20,
      events: { addFields },
      choice: "keep",
      iterations: 3000,
    });
    expect([routeOf(plan, "H1"), plan.makespan, choices.keep.touched]).toEqual([
      "A N B",
      125,
      { drivers: 3, customers: 1, fields: 0 },
    ]);
  });
});

describe("a job that is moved", () => {
  const everyRoute = ({ choices }, id) => [...new Set(Object.values(choices).map(({ plan }) => routeOf(plan, id)))];

  test.each(["flexible", "fixed"])("to a harvester stays with it, in a %s plan", async (strategy) => {
    const first = await replanned(twoTeams({ strategy }), {
      at: 20,
      events: { move: [{ job: "B", to: "H2" }] },
      iterations: 2000,
    });
    for (const route of everyRoute(first, "H2")) expect(route).toContain("B");
    expect(routeOf((await replanned(first, { at: 30, choice: "free", engine: "hybrid" })).plan, "H2")).toContain("B");
  });

  test.each(["flexible", "fixed"])("ahead of another is done first by that crew, in a %s plan", async (strategy) => {
    const move = [{ job: "East farm", before: "D" }];
    const result = await replanned(twoTeams({ strategy }), { at: 0, events: { move }, iterations: 2000 });
    expect(routeOf(result.choices.keep.plan, "H2")).toBe("C A B D");
    for (const route of everyRoute(result, "H2")) expect(route).toMatch(/(A.*B|B.*A).*D/);
  });

  test.each(["flexible", "fixed"])("after another is done later by that crew, in a %s plan", async (strategy) => {
    const follow = (after, at) =>
      replanned(twoTeams({ strategy }), { at, events: { move: [{ job: "B", after }] }, iterations: 2000 });
    const result = await follow("West farm", 0);
    expect(routeOf(result.choices.keep.plan, "H2")).toBe("C D B");
    for (const route of everyRoute(result, "H2")) expect(route).toMatch(/(C.*D|D.*C).*B/);
    expect(routeOf((await follow("C", 20)).choices.keep.plan, "H2")).toBe("C B D");
  });

  test.each(["before", "after"])("%s a field that two harvesters share goes to the one that is named", async (side) => {
    const { instance } = twoTeams();
    const plan = planOf(instance, ["A H1 T1 T2", "C H2 T3 T4", "B H1 T1 T2", "D H1 H2 T1 T2 T3 T4"]);
    const { choices } = await replanned(
      { instance, plan },
      { at: 20, events: { move: [{ job: "B", to: "H2", [side]: "D" }] } },
    );
    expect(routeOf(choices.keep.plan, "H2")).toBe(side === "before" ? "C B D" : "C D B");
    expect(routeOf(choices.keep.plan, "H1")).toBe("A D");
  });

  test("lifts the freeze from the stops that it goes ahead of", async () => {
    const { plan } = await replanned(twoTeams(), {
      at: 20,
      freeze: 500,
      events: { move: [{ job: "B", before: "D" }] },
    });
    expect(routeOf(plan, "H2")).toBe("C B D");
  });

  test("overrides a list of allowed harvesters, and says so", async () => {
    const old = twoTeams();
    old.instance.fields[1].allowed = { harvester: ["H1"] };
    const { plan } = await replanned(old, { at: 20, events: { move: [{ job: "B", to: "H2" }] } });
    expect(plan.warnings).toEqual([expect.stringMatching(/"H2" was not among the harvesters that are allowed at "B"/)]);
    await expect(replanned(old, { at: 20, events: { move: [{ job: "B", before: "D" }] } })).rejects.toThrow(
      /"B" bars the harvester/,
    );
  });

  test.each([
    [{ job: "B" }, /needs "to" or "before"/],
    [{ job: "B", to: "T1" }, /no harvester "T1"/],
    [{ job: "B", after: "B" }, /cannot follow itself/],
    [{ job: "B", after: "D", to: "H1" }, /cannot follow the other job/],
    [{ job: "B", after: "C", before: "D" }, /not both/],
    [{ job: "B", before: "B" }, /ahead of itself/],
    [{ job: "B", before: "C" }, /ahead of a field in progress; to interrupt that, give --freeze none/],
    [{ job: "B", before: "D", to: "H1" }, /a job that another harvester does/],
  ])("%j is explained", async (move, message) => {
    await expect(replanned(twoTeams(), { at: 20, events: { move: [move] } })).rejects.toThrow(message);
  });
});

test("crew changes count from the crews at work, and a lost member is not missed", async () => {
  const { instance, plan } = await replanned(twoTeams(), { at: 55, events: { lose: ["T4"] }, choice: "keep" });
  expect(plan.crewChanges).toBe(0);
  const remixed = planOf(instance, ["B H1 T1", "D H2 T2 T3"]);
  expect(evaluatePlan(instance, remixed).visits.map(({ isCrewChange }) => isCrewChange)).toEqual([true, true]);
  expect(remixed.crewChanges).toBe(2);
});
