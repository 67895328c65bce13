// Fields that run late, rain ahead, whole customers, and what is added.
import { callsOf } from "@windrow/core/calls";
import { describe, expect, test } from "vitest";
import { planOf } from "../../core/test/cases.js";
import { replanned, twoTeams, vehicleOf } from "./replan-support.js";

const demands = ({ fields }) => Object.fromEntries(fields.map(({ id, demand }) => [id, demand]));
const fieldOf = ({ instance }, id) => instance.fields.find((field) => field.id === id);

/** On days from 08:00 to 12:00, so that time 60 is 09:00. */
function dated(change = (_instance) => {}) {
  const old = twoTeams();
  old.instance.calendar = { startDate: "2026-09-21", timeZone: "Europe/Berlin", hours: { from: "08:00", to: "12:00" } };
  change(old.instance);
  return old;
}

describe("a field that runs late", () => {
  test("holds its crew, and nothing that needed the crew has begun", async () => {
    const { instance, plan, changes } = await replanned(twoTeams(), {
      at: 70,
      events: { stillOn: [{ field: "A", share: "25%" }] },
    });
    expect(demands(instance)).toEqual({ A: 10, B: 40, D: 30 });
    expect(vehicleOf(instance, "T1")).toEqual({ origin: { x: 10, y: 0 }, availableAt: 70 });
    expect(instance.history.work.filter(({ field }) => field < "C")).toMatchObject([
      { field: "A", start: 10, end: 70, left: 0.25 },
    ]);
    expect(changes.fields).toMatchObject([
      { field: "A", kind: "moved", after: { start: 10, end: 80 } },
      { field: "B", kind: "moved", after: { start: 90, end: 130 } },
    ]);
    expect(plan.warnings).toBeUndefined();
  });

  test("holds up other crews that wait for one of it, and their later fields", async () => {
    const { instance } = twoTeams();
    instance.fields.push({ ...instance.fields[3], id: "E", demand: 5 });
    const plan = planOf(instance, ["A H1 T1 T2", "C H2 T3 T4", "D H2 T2 T3", "E H2 T3 T4", "B H1 T1"]);
    const result = await replanned(
      { instance, plan },
      { at: plan.makespan, events: { stillOn: [{ field: "A", share: 0.5 }] } },
    );
    expect(demands(result.instance)).toEqual({ A: 20, B: 40, D: 40, E: 5 });
    expect(vehicleOf(result.instance, "H2").origin).toEqual({ x: -20, y: 0 });
  });

  test("may be one that the crew has reached ahead of the plan", async () => {
    const { plan } = await replanned(twoTeams(), {
      at: 40,
      events: { done: ["A"], stillOn: [{ field: "B", share: 0.75 }] },
    });
    expect(plan.visits.find(({ field }) => field === "B")).toMatchObject({ start: 40, end: 70 });
  });

  test("cannot be two that need one vehicle", async () => {
    const stillOn = ["A", "B"].map((field) => ({ field, share: 0.5 }));
    await expect(replanned(twoTeams(), { at: 70, events: { stillOn } })).rejects.toThrow(
      /"B" cannot be under way: it needs "H1", which field "A" holds up/,
    );
  });

  test("is warned of by name if only its rest is given", async () => {
    const left = (at) => replanned(twoTeams(), { at, events: { left: [{ field: "A", share: 0.2 }] } });
    expect((await left(70)).plan.warnings).toEqual([
      expect.stringMatching(/field "A" ended at 50.*--still-on "A=20%"/),
    ]);
    expect((await left(40)).plan.warnings).toBeUndefined();
  });
});

test("a rest that the sheets have as overtime is asked about the next morning", async () => {
  const old = dated(({ calendar }) => Object.assign(calendar.hours, { to: "09:20" }));
  const { plan } = await replanned(old, { at: "tue 07:00", events: { done: ["D"] } });
  expect(plan.warnings).toEqual([expect.stringMatching(/field "B" finished as overtime. If it was, give --done "B"/)]);
  expect((await replanned(old, { at: "09:00" })).plan.warnings).toBeUndefined();
});

describe("rain ahead", () => {
  const rain = { standstill: { from: "09:15", until: "10:45" } };

  test("pauses the work as a night does, and is no pause at a silo", async () => {
    const old = dated((instance) => {
      instance.silos = [{ id: "S", maxPause: 30 }];
      for (const field of instance.fields) field.silo = "S";
    });
    const { instance, plan, changes } = await replanned(old, { at: "08:20", events: rain });
    expect(instance.calendar.standstills).toEqual([
      { from: "2026-09-21T09:15:00+02:00", to: "2026-09-21T10:45:00+02:00" },
    ]);
    expect([plan.makespan, plan.lateness, changes.vehicles]).toEqual([120, undefined, []]);
    // The old finish, 10:00, falls into the rain, which begins at working minute 75.
    expect(changes).toMatchObject({ oldFinish: 75, finish: 120 });
    expect(callsOf(instance, plan).customers.map(({ name }) => name)).toEqual(["East farm", "West farm"]);
  });

  test("leaves dates and absences their clock time, also when it is lifted again", async () => {
    const old = dated(({ fields, fleet }) => {
      Object.assign(fields[1], { readyAt: 60, dueAt: 200 });
      fields[3].dueAt = 240;
      fleet.harvester = [
        { id: "H1", away: [{ from: 300, to: 400 }] },
        { id: "H2", away: [{ from: 110, to: 150 }] },
      ];
    });
    const wet = await replanned(old, { at: 20, events: { ...rain, postpone: [{ field: "D", until: "11:00" }] } });
    const times = (result) => [
      fieldOf(result, "B").readyAt,
      fieldOf(result, "B").dueAt,
      fieldOf(result, "D").readyAt,
      fieldOf(result, "D").dueAt,
    ];
    expect(times(wet)).toEqual([60, 110, 90, 150]);
    expect(wet.instance.fleet.harvester.map(({ away }) => away)).toEqual([[{ from: 210, to: 310 }], []]);
    const dry = await replanned(wet, { at: 30, events: { standstill: "none" } });
    expect([times(dry), dry.instance.calendar]).toEqual([[60, 200, 180, 240], old.instance.calendar]);
  });

  test("ends early if it is lifted while it lasts", async () => {
    const wet = await replanned(dated(), { at: 20, events: rain });
    const { instance } = await replanned(wet, { at: "09:45", events: { standstill: "none" } });
    expect([instance.history.at, instance.calendar.standstills[0].to]).toEqual([75, "2026-09-21T09:45:00+02:00"]);
  });

  test.each([
    [
      "on another day, which its end need not repeat",
      "08:20",
      { from: "tue 09:00", until: "10:00" },
      "2026-09-22T09:00",
      "2026-09-22T10:00",
    ],
    ["into the evening", "08:20", { from: "11:00", until: "18:00" }, "2026-09-21T11:00", "2026-09-21T18:00"],
    [
      "from the opening, entered before it",
      "2026-09-21 06:00",
      { from: "08:00", until: "09:00" },
      "2026-09-21T08:00",
      "2026-09-21T09:00",
    ],
    ["for days", "08:20", { from: "+1h", until: "thu 08:00" }, "2026-09-21T09:20", "2026-09-24T08:00"],
  ])("may fall %s", async (_, at, standstill, from, to) => {
    const { instance } = await replanned(dated(), { at, events: { standstill } });
    expect(instance.calendar.standstills).toEqual([{ from: `${from}:00+02:00`, to: `${to}:00+02:00` }]);
  });

  test("must end after it begins", async () => {
    const events = { standstill: { from: "11:00", until: "09:00" } };
    await expect(replanned(dated(), { at: 20, events })).rejects.toThrow(/ends before it begins/);
  });
});

describe("a whole customer", () => {
  test("is dropped, but for what is finished", async () => {
    const { instance, changes } = await replanned(twoTeams(), { at: 55, events: { drop: ["East farm"] } });
    expect([demands(instance), changes.fields]).toMatchObject([{ D: 40 }, [{ field: "B", kind: "dropped" }]]);
  });

  test("is postponed, and a field in progress pauses", async () => {
    const { instance, plan } = await replanned(twoTeams(), {
      at: 20,
      events: { postpone: [{ field: "East farm", until: 200 }] },
    });
    expect(instance.fields.map(({ readyAt }) => readyAt)).toEqual([200, 200, undefined, undefined]);
    expect(callsOf(instance, plan).customers[0]).toMatchObject({
      name: "East farm",
      before: { start: 10, end: 100 },
      after: { start: 200 },
      paused: [{ id: "A" }],
    });
  });

  test("gets new dates, or loses them, and is warned of one that cannot be met", async () => {
    const old = dated(({ fields }) => Object.assign(fields[1], { readyAt: 60, dueAt: 100 }));
    const withDates = (dates, postpone = []) => replanned(old, { at: 0, events: { dates, postpone } });
    expect(fieldOf(await withDates([{ job: "East farm", readyAt: "08:10", dueAt: "tue" }]), "B")).toMatchObject({
      readyAt: 10,
      dueAt: 480,
    });
    expect(Object.keys(fieldOf(await withDates([{ job: "B", readyAt: "none", dueAt: "none" }]), "B"))).not.toContain(
      "dueAt",
    );
    const { plan } = await withDates([], [{ field: "East farm", until: "11:00" }]);
    expect(plan.warnings).toEqual([expect.stringMatching(/"East farm" now begins after its due date.*--due/)]);
    const evening = await withDates([{ job: "B", readyAt: "wed", dueAt: "tue" }]);
    expect(evening.plan.warnings).toEqual([expect.stringMatching(/its due date, Tue \S+ 12:00\./)]);
  });

  test("gives way to a field of the same name, unless it is marked", async () => {
    const old = twoTeams();
    old.instance.fields[2].name = "East farm";
    const drop = (job) => replanned(old, { at: 0, events: { drop: [job] } });
    const field = await drop("East farm");
    expect([Object.keys(demands(field.instance)), field.plan.warnings]).toEqual([
      ["A", "B", "D"],
      [expect.stringContaining('"customer:East farm"')],
    ]);
    expect(Object.keys(demands((await drop("customer:East farm")).instance))).toEqual(["C", "D"]);
  });

  test.each([
    [{ drop: ["Eest farm"] }, /no field or customer "Eest farm". Did you mean "East farm"/],
    [{ done: ["East farm"], drop: ["East farm"] }, /all fields of "East farm" are finished/],
    [{ drop: ["East farm"], postpone: [{ field: "B", until: 90 }] }, /"B" is also dropped/],
    [{ postpone: [{ field: "B", until: 90 }], dates: [{ job: "East farm", readyAt: 80 }] }, /contradicts/],
  ])("%j is explained", async (events, message) => {
    await expect(replanned(twoTeams(), { at: 20, events })).rejects.toThrow(message);
  });
});

describe("a new field", () => {
  function onEarth() {
    const { instance } = twoTeams();
    for (const place of [instance.depot, ...instance.fields]) {
      Object.assign(place, { lat: 53, lon: 9 + place.x / 200, x: undefined, y: undefined });
    }
    instance.silos = ["East", "West"].map((id) => ({ id, maxPause: 45 }));
    for (const field of instance.fields) field.silo = field.customer.slice(0, 4);
    const plain = JSON.parse(JSON.stringify(instance));
    return { instance: plain, plan: planOf(plain, ["A H1 T1 T2", "B H1 T1 T2", "C H2 T3 T4", "D H2 T3 T4"]) };
  }
  const add = (field, events = {}, options = {}, old = onEarth()) =>
    replanned(old, {
      at: 5,
      events: { addFields: [{ id: "N", lat: 53.01, lon: 9.01, areaHa: 1, like: "A", ...field }], ...events },
      ...options,
    });

  test("goes to its own customer's silo, and never to another's", async () => {
    const silos = await Promise.all(
      [{}, { customer: "West farm" }].map(async (field) => fieldOf(await add(field), "N").silo),
    );
    expect(silos).toEqual(["East", "West"]);
    const stranger = await add({ customer: "Hill farm" });
    expect([fieldOf(stranger, "N").silo, stranger.plan.warnings]).toEqual([
      undefined,
      [expect.stringMatching(/"N" has no silo/)],
    ]);
  });

  test("may bring its silo and its customer's phone", async () => {
    const events = {
      addSilos: [{ id: "Hill", intake: 120 }],
      addCustomers: [{ name: "Hill farm", phone: "0000 555" }],
    };
    const { instance, plan } = await add({ customer: "Hill farm", silo: "Hill" }, events);
    // A harvester chops 100 t in 40 minutes.
    expect(instance.silos.at(-1)).toEqual({ id: "Hill", intake: 120, maxUtilization: 0.8, maxPause: 45 });
    expect(callsOf(instance, plan).customers).toContainEqual(
      expect.objectContaining({ name: "Hill farm", phone: "0000 555", before: undefined }),
    );
  });

  test.each([
    [
      { lat: 9.01, lon: 53.01 },
      {},
      /addFields\[0\]: the field "N", at 9.01,53.01, is \d+ km from the depot. Are its latitude and longitude swapped/,
    ],
    [
      {},
      { addSilos: [{ id: "S", lat: 43, lon: 9 }] },
      /the silo "S", at 43,9, is 1112 km from the depot. Check its coordinates/,
    ],
    [{}, { addVehicles: [{ type: "transport", origin: { lat: 9, lon: 53 } }] }, /its origin, at 9,53/],
    [{}, { addSilos: [{ id: "East" }] }, /a silo "East" already/],
  ])("%j with %j is refused", async (field, events, message) => {
    await expect(add(field, events)).rejects.toThrow(message);
  });

  test("that names neither the new silo nor the new customer is warned of", async () => {
    const { plan } = await add({}, { addSilos: [{ id: "Hill" }], addCustomers: [{ name: "Hill farm" }] });
    expect(plan.warnings).toEqual([
      expect.stringMatching(/"Hill farm" has no field/),
      expect.stringMatching(/new silo "Hill"/),
    ]);
  });

  test("may be far away if that is said, and is questioned if it is huge", async () => {
    const { plan } = await add({ lat: 51, areaHa: 45000 }, {}, { maxDistance: 300 });
    expect(plan.warnings).toContain('Is the unit right? "N" has 45000 ha.');
  });

  test("gets travel times from its place where the instance has a matrix", async () => {
    const { instance } = twoTeams();
    const places = [instance.depot, ...instance.fields];
    instance.travelTimes = places.map((from) => places.map((to) => 2 * Math.abs(from.x - to.x)));
    const old = { instance, plan: planOf(instance, ["A H1 T1 T2", "B H1 T1 T2", "C H2 T3 T4", "D H2 T3 T4"]) };
    const result = await replanned(old, {
      at: 0,
      events: { addFields: [{ id: "N", x: 15, y: 0, areaHa: 1, like: "A" }] },
    });
    expect([result.instance.travelTimes.at(-1), result.plan.warnings]).toEqual([
      [30, 10, 10, 50, 70, 0],
      [expect.stringMatching(/estimated/)],
    ]);
  });
});

test("a vehicle that is not yet needed is still at the depot", async () => {
  const { instance } = twoTeams();
  const plan = planOf(instance, ["A H1 T1", "C H2 T3 T4", "B H1 T1 T2", "D H2 T3 T4"]);
  const at = async (time) => vehicleOf((await replanned({ instance, plan }, { at: time })).instance, "T2");
  expect([await at(70), await at(85)]).toEqual([
    { origin: undefined, availableAt: 70 },
    { origin: { x: 20, y: 0 }, availableAt: 100 },
  ]);
});
