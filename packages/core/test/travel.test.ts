import { parseInstance } from "@windrow/core";
import { compileProblem, distanceKm, isInMinutes, networkOf } from "@windrow/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { instances } from "./arbitraries.js";
import { planOf } from "./cases.js";

const work = { demand: 0, needs: { transfer: 0, transport: 0 } };
const between = (depot, place, rest = {}) =>
  parseInstance({ fleet: { harvester: 1 }, depot, fields: [{ id: "A", ...work, ...place }], ...rest });
const KM_PER_DEGREE = 111.195;

test("on a plane, time is the unrounded distance", () => {
  const instance = between({ x: -1, y: 0 }, { x: 0, y: 1 });
  expect(networkOf(instance).time(0, 1)).toBe(Math.SQRT2);
  expect(isInMinutes(instance)).toBe(false);
});

test("on the globe, time is minutes on a road 1.3 times the straight line, at 25 km/h", () => {
  const instance = between({ lat: 55, lon: 9 }, { lat: 56, lon: 9 });
  expect(networkOf(instance).time(0, 1)).toBeCloseTo((KM_PER_DEGREE * 1.3 * 60) / 25, 2);
  expect(isInMinutes(instance)).toBe(true);
});

test("the road's speed and detour can be set", () => {
  const instance = between({ lat: 0, lon: 9 }, { lat: 0, lon: 10 }, { road: { speedKmh: 60, detour: 1 } });
  expect(networkOf(instance).time(1, 0)).toBeCloseTo(KM_PER_DEGREE, 2);
});

test("distances shrink with latitude, cross the date line and reach the antipodes", () => {
  expect(distanceKm({ lat: 60, lon: 0 }, { lat: 60, lon: 0.1 })).toBeCloseTo(KM_PER_DEGREE / 20, 3);
  expect(distanceKm({ lat: 0, lon: 179.5 }, { lat: 0, lon: -179.5 })).toBeCloseTo(KM_PER_DEGREE, 2);
  expect(distanceKm({ lat: 10, lon: 20 }, { lat: -10, lon: -160 })).toBeCloseTo(KM_PER_DEGREE * 180, 0);
});

test("a matrix is taken as it is: from row to column, with no shortcuts, before any places", () => {
  const travelTimes = [
    [0, 100, 1, 9],
    [7, 0, 2, 9],
    [3, 1, 0, 9],
    [9, 9, 4, 0],
  ];
  const instance = parseInstance({
    fleet: { harvester: [{ id: "home" }, { id: "away", origin: { place: 3 } }] },
    fields: ["A", "B"].map((id) => ({ id, x: 0, y: 0, ...work })),
    travelTimes,
  });
  expect(planOf(instance, ["A home", "B home"]).makespan).toBe(100 + 2 + 3);
  expect(planOf(instance, ["B home", "A home"]).makespan).toBe(1 + 1 + 7);
  expect(planOf(instance, ["B away", "A away"]).makespan).toBe(4 + 1 + 7);
});

test("vehicles that stand together share a place", () => {
  const at = (id, x) => ({ id, origin: { x, y: 0 } });
  const fleet = { harvester: [at("a", 5), at("b", 0), at("c", 5), { id: "d" }, at("e", 6)] };
  expect(networkOf(between({ x: 0, y: 0 }, { x: 1, y: 1 }, { fleet })).origins).toEqual([2, 0, 2, 0, 3]);
});

test("the engines' table holds the same times, and is called metric only if it is", () => {
  const property = fc.property(instances(), (instance) => {
    const { travel, placeCount, isMetric } = compileProblem(parseInstance(instance));
    const { time } = networkOf(instance);
    const places = [...Array(placeCount).keys()];
    expect([...travel]).toEqual(places.flatMap((from) => places.map((to) => time(from, to))));
    const isShortest = (a, b) => places.every((via) => time(a, b) <= time(a, via) + time(via, b) + 1e-9);
    if (isMetric) expect(places.every((a) => places.every((b) => isShortest(a, b)))).toBe(true);
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});
