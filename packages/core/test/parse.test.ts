import { InputError, listVehicles, parseInstance, parsePlan } from "@windrow/core";
import { LIMITS } from "@windrow/core/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { instances } from "./arbitraries.js";
import { planOf, problemsOf, triangle } from "./cases.js";

function problemsAfter(change) {
  const data = triangle();
  change(data);
  return problemsOf(() => parseInstance(data));
}

const square = (size) => Array.from({ length: size }, () => Array(size).fill(1));
const withOrigin = (origin) => ({ harvester: [{ id: "H", origin }], transfer: 1, transport: 1 });
const set = Object.assign;

describe("a bad instance", () => {
  test.each([
    ["a repeated id", (d) => set(d.fields[1], { id: "A" }), "fields[1].id", /repeats the id of fields\[0\]/],
    ["an empty id", (d) => set(d.fields[0], { id: "" }), "fields[0].id", /at least one character/],
    ["a negative demand", (d) => set(d.fields[1], { demand: -3 }), "fields[1].demand", /at least 0, but is -3.*"B"/],
    ["a demand as text", (d) => set(d.fields[0], { demand: "30" }), "fields[0].demand", /a number, but is "30"/],
    ["a demand that is NaN", (d) => set(d.fields[0], { demand: Number.NaN }), "fields[0].demand", /but is NaN/],
    ["a missing demand", (d) => delete d.fields[0].demand, "fields[0].demand", /is missing/],
    ["a cap of 0", (d) => set(d.fields[0], { maxUtilization: 0 }), "fields[0].maxUtilization", /above 0/],
    ["a mistyped key", (d) => set(d.fields[0], { readyat: 3 }), "fields[0]", /"readyat". Did you mean "readyAt"/],
    ["a mistyped matrix", (d) => set(d, { travelTime: [] }), undefined, /Did you mean "travelTimes".*"meta"/],
    ["a type that the fleet lacks", (d) => set(d.fleet, { transfer: 0 }), "fields[0].needs.transfer", /no transfer/],
    ["no harvester", (d) => set(d.fleet, { harvester: [] }), "fleet.harvester", /needs a harvester/],
    ["half a vehicle", (d) => set(d.fleet, { transport: 2.5 }), "fleet.transport", /whole number, but is 2.5/],
    ["a count as text", (d) => set(d.fleet, { transport: "4" }), "fleet.transport", /a count or a list/],
    ["a taken vehicle id", (d) => set(d.fleet, { transfer: [{ id: "T2" }] }), "fleet.transfer[0].id", /transport/],
    ["too many vehicles", (d) => set(d.fleet, { transport: LIMITS.vehicles }), "fleet", /the limit is/],
    ["no depot", (d) => delete d.depot, "depot", /is missing/],
    ["half a place", (d) => delete d.fields[0].y, "fields[0]", /has x; give either/],
    [
      "two kinds of place",
      (d) => set(d, { fleet: withOrigin({ lat: 1, lon: 1 }) }),
      "fleet.harvester[0].origin",
      /one kind/,
    ],
    ["an unknown silo", (d) => set(d.fields[0], { silo: "north" }), "fields[0].silo", /not among the silos/],
    ["a ragged matrix", (d) => set(d, { travelTimes: square(3).with(1, [1, 1]) }), "travelTimes[1]", /has 2/],
    ["a small matrix", (d) => set(d, { travelTimes: square(2) }), "travelTimes", /2 rows, but must have 3/],
    ["a negative time", (d) => set(d, { travelTimes: square(3).with(2, [1, -1, 0]) }), "travelTimes[2][1]", /is -1/],
    [
      "an origin outside the matrix",
      (d) => set(d, { travelTimes: square(3), fleet: withOrigin({ place: 3 }) }),
      "fleet.harvester[0].origin.place",
      /ends at row 2/,
    ],
    ["a newer format", (d) => set(d, { formatVersion: 2, novelty: 1 }), "formatVersion", /Update Windrow/],
  ])("with %s has that one problem", (_, change, path, message) => {
    const problems = problemsAfter(change);
    expect(problems.map((problem) => problem.path)).toEqual([path]);
    expect(problems[0].message).toMatch(message);
  });

  test("has all its problems named at once, under its source", () => {
    const data = { ...triangle(), travelTimes: square(3).with(0, [0]) };
    set(data.fleet, { transfer: 0 });
    set(data.fields[1], { id: "A", demand: -1 });
    expect(problemsOf(() => parseInstance(data)).map(({ path }) => path)).toEqual([
      "fields[1].demand",
      "fields[1].id",
      "fields[0].needs.transfer",
      "travelTimes[0]",
    ]);
    expect(() => parseInstance(data, "farm.json")).toThrow(/^farm.json has 4 problems:\n/);
  });

  test("past the limit on fields is refused without looking at them", () => {
    expect(problemsAfter((d) => set(d, { fields: Array(LIMITS.fields + 1).fill(0) }))).toHaveLength(1);
  });

  test("cannot put control characters into a message", () => {
    const [{ message }] = problemsAfter((d) => set(d.fields[0], { id: "\u001b[2J\n", demand: -1 }));
    expect(message).toContain('"\\u001b[2J\\n"');
  });

  test("meets an InputError and nothing else, whatever value is put wherever", () => {
    const slotsOf = (value) =>
      Object.entries(typeof value === "object" ? value : {}).flatMap(([key, inner]) => [
        [value, key],
        ...slotsOf(inner),
      ]);
    const property = fc.property(instances(), fc.noBias(fc.nat()), fc.jsonValue(), (original, index, value) => {
      const instance = structuredClone(original);
      const slots = slotsOf(instance);
      const [owner, key] = slots[index % slots.length];
      owner[key] = value;
      for (const { message } of problemsOf(() => parseInstance(instance))) {
        expect(message).not.toMatch(/undefined|\[object|Invalid input/);
      }
    });
    fc.assert(property, { seed: 4, numRuns: 600 });
  });
});

describe("a good instance", () => {
  test("comes back as it was", () => {
    const property = fc.property(instances(), (instance) => {
      expect(parseInstance(instance)).toEqual(instance);
    });
    fc.assert(property, { seed: 5 });
  });

  test("keeps the user's own data, and takes ids that objects have as keys", () => {
    const instance = { ...triangle(), meta: { order: [1, 2] } };
    instance.fields[0].id = "__proto__";
    instance.fleet.transfer = [{ id: "constructor" }];
    expect(parseInstance(instance)).toEqual(instance);
    expect(planOf(instance, ["__proto__ H1 constructor T1 T2 T3", "B H2 T4"]).makespan).toBe(130);
  });

  test("names counted vehicles by their type", () => {
    const ids = listVehicles({ harvester: 1, transfer: 2, transport: 1 }).map(({ id }) => id);
    expect(ids).toEqual(["H1", "X1", "X2", "T1"]);
  });
});

describe("a plan", () => {
  const plan = planOf(triangle(), ["A H1 X1 T1", "B H2 T2"]);

  test("survives a trip through JSON", () => {
    expect(parsePlan(JSON.parse(JSON.stringify(plan)))).toStrictEqual(plan);
  });

  test("written by hand needs only a makespan and visits", () => {
    const visit = { field: "A", start: 0, end: 1, crew: { harvester: ["H1"] } };
    expect(parsePlan({ makespan: 1, visits: [visit] })).toMatchObject({
      strategy: "flexible",
      status: "feasible",
      lowerBound: 0,
      visits: [{ crew: { harvester: ["H1"], transfer: [], transport: [] } }],
    });
  });

  test("is told from an instance, from a newer plan and from anything else", () => {
    expect(() => parsePlan(triangle())).toThrow(/this is an instance/);
    expect(() => parseInstance(plan)).toThrow(/this is a plan/);
    expect(() => parsePlan({ ...plan, formatVersion: 2 })).toThrow(/Update Windrow/);
    for (const data of [null, [], "plan", 3]) {
      expect(() => parsePlan(data)).toThrow(InputError);
      expect(() => parseInstance(data)).toThrow(InputError);
    }
  });
});
