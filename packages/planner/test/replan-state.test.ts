// What the remaining instance holds, after each kind of event.
import { InputError } from "@windrow/core";
import { describe, expect, test } from "vitest";
import { planOf } from "../../core/test/cases.js";
import { replanned, twoTeams, vehicleOf } from "./replan-support.js";

const demands = ({ fields }) => Object.fromEntries(fields.map(({ id, demand }) => [id, demand]));
const at = (time, events = {}) => replanned(twoTeams(), { at: time, events });
const work = { demand: 10, needs: { transfer: 0, transport: 1 } };

describe("with no event", () => {
  test.each([
    ["at the start", 0, undefined, undefined, { A: 40, B: 40, C: 40, D: 40 }],
    ["on the road", 4, { x: 10, y: 0 }, 10, { A: 40, B: 40, C: 40, D: 40 }],
    ["in a field", 20, { x: 10, y: 0 }, 20, { A: 30, B: 40, C: 30, D: 40 }],
    ["as a field ends", 50, { x: 10, y: 0 }, 50, { B: 40, D: 40 }],
    ["between fields", 51, { x: 20, y: 0 }, 60, { B: 40, D: 40 }],
    ["as the last field ends", 100, { x: 20, y: 0 }, 100, {}],
    ["on the way home", 105, undefined, 120, {}],
    ["after the end", 500, undefined, 500, {}],
  ])("%s, vehicles start from where they are, and nothing changes", async (_, time, origin, availableAt, left) => {
    const { instance, changes } = await at(time);
    expect(vehicleOf(instance, "T2")).toEqual({ origin, availableAt });
    expect(demands(instance)).toEqual(left);
    expect(changes).toEqual({ at: time, oldFinish: 120, finish: 120, vehicles: [], fields: [] });
  });

  test("a crew that waits for its field is there", async () => {
    const { instance } = twoTeams();
    instance.fields[1].readyAt = 90;
    const plan = planOf(instance, ["A H1 T1 T2", "B H1 T1 T2", "C H2 T3 T4", "D H2 T3 T4"]);
    const result = await replanned({ instance, plan }, { at: 70 });
    expect(vehicleOf(result.instance, "H1")).toEqual({ origin: { x: 20, y: 0 }, availableAt: 70 });
  });

  test("finished work is kept as it was, through one replanning after another", async () => {
    const first = await at(20);
    expect(first.instance.fields[0]).toMatchObject({ demand: 30, tonnes: 75, areaHa: 1.5 });
    const { history } = (await replanned(first, { at: 70 })).instance;
    const crew = { harvester: ["H1"], transfer: [], transport: ["T1", "T2"] };
    expect(history?.work.filter(({ field }) => field < "C")).toEqual([
      { field: "A", start: 10, end: 20, crew, left: 0.75 },
      { field: "A", start: 20, end: 50, crew, left: 0 },
      { field: "B", start: 60, end: 70, crew, left: 0.75 },
    ]);
    expect(history?.fields).toEqual(expect.arrayContaining(twoTeams().instance.fields));
    await expect(replanned(first, { at: 10 })).rejects.toThrow(/10 is before the last replanning, 20/);
  });
});

describe("a vehicle", () => {
  test("that is lost leaves the fleet, and the others keep their ids", async () => {
    const { instance, changes } = await at(20, { lose: ["T2"] });
    expect(instance.fleet.transport).toMatchObject([{ id: "T1" }, { id: "T3" }, { id: "T4" }]);
    expect(changes.vehicles).toContainEqual({ vehicle: "T2", event: "lost", before: ["A", "B"], after: [] });
  });

  test("that is back sooner can work at once, and keeps its later absences", async () => {
    const old = twoTeams();
    const later = { from: 900, to: 950 };
    old.instance.fleet.transport = [1, 2, 3, 4].map((number) => ({ id: `T${number}` }));
    old.instance.fleet.transport.push({ id: "T5", away: [{ from: 0, to: 500 }, later] });
    const out = await replanned(old, { at: 20, events: { away: [{ vehicle: "T1", until: 500 }] } });
    const { instance } = await replanned(out, { at: 30, events: { back: ["T1", "T5"] } });
    expect(vehicleOf(instance, "T1")).toEqual({ origin: { x: 10, y: 0 }, availableAt: 30 });
    expect(instance.fleet.transport[4].away).toEqual([later]);
  });

  test("that is away comes back where it was, or where it is said to", async () => {
    const away = [
      { vehicle: "T1", until: "+25" },
      { vehicle: "T2", until: 70, origin: { x: 0, y: 0 } },
    ];
    const { instance } = await at(20, { away });
    expect(vehicleOf(instance, "T1")).toEqual({ origin: { x: 10, y: 0 }, availableAt: 45 });
    expect(vehicleOf(instance, "T2")).toEqual({ origin: undefined, availableAt: 70 });
  });

  test("that is added starts at the depot, under an id that none has had", async () => {
    const { instance, plan } = await at(0, { lose: ["T4"], addVehicles: [{ type: "transport" }] });
    expect(instance.fleet.transport).toMatchObject([{ id: "T1" }, { id: "T2" }, { id: "T3" }, { id: "T5" }]);
    expect(plan.makespan).toBe(120);
  });

  test("that is the last of a needed type is missed, unless no field needs it any more", async () => {
    await expect(at(20, { lose: ["H1", "H2"] })).rejects.toThrow(/the last harvester is lost, and 4 fields/);
    expect((await at(100, { lose: ["H1", "H2"] })).plan.visits).toEqual([]);
  });
});

describe("a field", () => {
  test("that is done or dropped is gone, and may be given by its name", async () => {
    const { instance, changes } = await at(20, { done: ["A", "D"], drop: ["Long acre"] });
    expect(demands(instance)).toEqual({ C: 30 });
    expect(instance.history?.work).toMatchObject([{ field: "A", end: 20, left: 0 }, { field: "C" }, { left: 0 }]);
    expect(changes.fields.filter(({ field }) => field !== "C").map(({ kind }) => kind)).toEqual([
      "done",
      "dropped",
      "done",
    ]);
  });

  test("has the given share of its whole left, even if the plan had finished it", async () => {
    const first = await at(55, { left: [{ field: "A", share: "50%" }] });
    expect(first.instance.fields[0]).toMatchObject({ id: "A", demand: 20, tonnes: 50 });
    expect(first.changes.fields[0]).toMatchObject({ field: "A", customer: "East farm", kind: "reopened" });
    const second = await replanned(first, { at: 56, events: { left: [{ field: "A", share: 0.25 }] } });
    expect(second.instance.fields[0]).toMatchObject({ id: "A", demand: 10, tonnes: 25 });
  });

  test("that is postponed waits, while the others go on", async () => {
    const { plan } = await at(0, { postpone: [{ field: "A", until: 200 }] });
    expect(plan.visits.at(-1)).toMatchObject({ field: "A", start: 200 });
  });

  test("that is new may take its rates from another", async () => {
    const { instance } = await at(20, { addFields: [{ id: "__proto__", x: 5, y: 5, like: "A", areaHa: 3 }] });
    expect(instance.fields.at(-1)).toMatchObject({ demand: 60, tonnes: 150, needs: { transfer: 0, transport: 2 } });
  });
});

describe("a standstill", () => {
  test("until now puts the work back by its length", async () => {
    const { instance, plan } = await at(85, { standstill: 30 });
    expect(vehicleOf(instance, "H1")).toEqual({ origin: { x: 20, y: 0 }, availableAt: 90 });
    expect(plan.makespan).toBe(150);
  });

  test("that is over delays the work that followed it", async () => {
    const { instance } = await at(100, { standstill: { from: 30, until: 60 } });
    expect(instance.history?.work.filter(({ field }) => field < "C")).toMatchObject([
      { start: 10, end: 80 },
      { start: 90, end: 100, left: 0.75 },
    ]);
  });

  test("that goes on holds every vehicle until its end", async () => {
    const { instance, plan } = await at(30, { standstill: { from: 20, until: "+70" } });
    expect(demands(instance).A).toBe(30);
    expect(plan.makespan).toBe(200);
  });
});

describe("with a matrix", () => {
  const instance = {
    fleet: { harvester: 1, transport: [{ id: "T1", origin: { place: 3 } }] },
    fields: ["A", "B"].map((id) => ({ id, ...work })),
    travelTimes: [
      [0, 1, 20, 30],
      [40, 5, 6, 70],
      [8, 90, 10, 11],
      [12, 2, 14, 0],
    ],
  };
  const old = { instance, plan: planOf(instance, ["A H1 T1", "B H1 T1"]) };

  test("a field in progress goes on at once, whatever the diagonal says", async () => {
    const result = await replanned(old, { at: 20 });
    expect(result.plan.visits).toMatchObject([{ field: "B", start: 20, end: 28 }]);
    expect(result.instance.travelTimes).toEqual([
      [0, 20, 20],
      [8, 10, 10],
      [8, 0, 0],
    ]);
  });

  test("a new field brings its travel times", async () => {
    const travelTimes = { outbound: [101, 102, 103, 104], inbound: [201, 202, 203, 204] };
    const addFields = [
      { id: "N", ...work, travelTimes },
      { id: "M", ...work, travelTimes: [301, 302, 303, 304, 305] },
    ];
    expect((await replanned(old, { at: 12, events: { addFields } })).instance.travelTimes).toEqual([
      [0, 20, 201, 301, 1],
      [8, 10, 203, 303, 90],
      [101, 103, 0, 305, 102],
      [301, 303, 305, 0, 302],
      [40, 6, 202, 302, 0],
    ]);
    await expect(replanned(old, { at: 12, events: { addFields: [{ id: "N", ...work }] } })).rejects.toThrow(
      /"N" must bring 4 travel times, in this order: the depot, 2 fields, 1 further origin/,
    );
  });
});

test("clock times count in working minutes", async () => {
  const old = twoTeams();
  old.instance.calendar = { startDate: "2026-09-21", timeZone: "Europe/Berlin" };
  const events = { postpone: [{ field: "B", until: "tue 08:00" }], away: [{ vehicle: "T1", until: "+1.5h" }] };
  const { instance } = await replanned(old, { at: "2026-09-21 06:20", events });
  expect([instance.history?.at, instance.fields[1].readyAt]).toEqual([20, 16 * 60 + 120]);
  expect(vehicleOf(instance, "T1").availableAt).toBe(110);
});

test("the user's own data is kept, and the arguments are left as they were", async () => {
  const old = twoTeams();
  for (const owner of [old.instance, old.instance.fields[1], old.plan, old.plan.visits[2]]) owner.meta = { mine: 1 };
  const before = structuredClone(old);
  const { instance, plan } = await replanned(old, { at: 55, events: { lose: ["T4"] } });
  const owners = [instance, instance.fields[0], plan, plan.visits.find(({ field }) => field === "B")];
  expect(owners.map((owner) => owner?.meta)).toEqual(Array(4).fill({ mine: 1 }));
  expect(old).toEqual(before);
});

describe("bad events", () => {
  test.each([
    [{ lose: ["t3"] }, /no vehicle "t3". Did you mean "T3"/],
    [{ loose: ["T3"] }, /Did you mean "lose"/],
    [{ lose: ["T3"], away: [{ vehicle: "T3", until: 90 }] }, /also lost/],
    [{ away: [{ vehicle: "T3", until: 5 }] }, /before the time of replanning/],
    [{ away: [{ vehicle: "T3", until: "14:30" }] }, /no calendar/],
    [{ addVehicles: [{ type: "transport", id: "H1" }] }, /"H1" already/],
    [{ left: [{ field: "B", share: "40" }] }, /percentage such as 40%/],
    [{ done: ["B"], left: [{ field: "B", share: 0.5 }] }, /contradicts/],
    [{ drop: ["A"] }, /"A" is finished by the plan/],
    [{ addFields: [{ id: "A", x: 1, y: 1, ...work }] }, /"A" already/],
    [{ addFields: [{ id: "N", ...work }] }, /addFields\[0\]: has no place/],
    [{ addFields: [{ id: "N", x: 1, y: 1, like: "B", areaHa: 2 }] }, /has no demand/],
    [{ addFields: [{ id: "N", x: 1, y: 1, ...work, needs: { transfer: 1, transport: 1 } }] }, /no transfer vehicle/],
    [{ standstill: { from: 80, until: 90 } }, /replan at its beginning/],
    [{ formatVersion: 2 }, /Update Windrow/],
  ])("%j are explained", async (events, message) => {
    await expect(at(55, events)).rejects.toThrow(message);
  });

  test("are all named at once", async () => {
    const error = await at(55, { lose: ["T9"], done: ["Z"], standstill: "long" }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.problems.map(({ path }) => path)).toEqual(["standstill", "done", "lose"]);
  });
});
