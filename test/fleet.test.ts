import { describe, expect, test } from "vitest";
import { checkPlan, compareFleets, generateSeason, InputError, VEHICLE_TYPES } from "../dist/cli/index.js";
import { windrow } from "./support/cli.js";

// 100 on the road, and 1200 / min(harvesters, trailers / 3) at work.
const oneField = {
  fleet: { harvester: 1, transport: [{ id: "T3" }, { id: "Old blue" }] },
  depot: { x: 0, y: 0 },
  fields: [{ id: "F", x: 30, y: 40, demand: 1200, needs: { transfer: 0, transport: 3 } }],
};
const season = generateSeason({ fields: 25, fleet: { harvester: 2, transfer: 3, transport: 6 } });
const quick = { engine: "alns", iterations: 50, workers: 1 };
const label = (fleet) => VEHICLE_TYPES.map((type) => fleet[type]).join();
const outline = ({ fleets }) => fleets.map(({ fleet, makespan, status }) => [label(fleet), makespan ?? status]);

describe("compareFleets", () => {
  test("tries one more and one fewer of each type that is needed", async () => {
    const comparison = await compareFleets(oneField);
    expect(outline(comparison)).toEqual([
      ["0,0,2", "infeasible"],
      ["1,0,1", 3700],
      ["1,0,2", 1900],
      ["1,0,3", 1300],
      ["2,0,2", 1900],
    ]);
    expect(comparison.fleets[1].removed).toEqual(["Old blue"]);
    expect(comparison.fleets[3].added).toEqual(["T4"]);
    expect(comparison.steps.map(({ type, gain, isSettled }) => [type, gain, isSettled])).toEqual([
      ["transport", 1800, true],
      ["harvester", 0, true],
      ["transport", 600, true],
    ]);
  });

  test("names the smallest fleets that finish in time", async () => {
    const { finishBy } = await compareFleets(oneField, {
      ranges: { harvester: [1, 3], transport: [0, 6] },
      finishBy: 1000,
    });
    expect(finishBy.smallest.map(label)).toEqual(["2,0,4"]);
    expect(finishBy.undecided).toEqual([]);
  });

  test.each(["flexible", "fixed", "group"])(
    "never lets more vehicles look worse with the strategy %s",
    async (strategy) => {
      const ranges = { harvester: [1, 3], transport: [3, 6] };
      const { fleets, steps } = await compareFleets(season, { ...quick, strategy, ranges });
      const planned = fleets.filter(({ status }) => status !== "infeasible");
      expect(planned).toHaveLength(strategy === "group" ? 8 : 12);
      for (const small of planned) {
        expect(checkPlan(small.instance, small.plan)).toEqual([]);
        for (const large of planned.filter(({ fleet }) =>
          VEHICLE_TYPES.every((type) => fleet[type] >= small.fleet[type]),
        )) {
          expect(large.makespan).toBeLessThanOrEqual(small.makespan);
          expect(large.lowerBound).toBeLessThanOrEqual(small.lowerBound);
        }
      }
      for (const { from, to, isSettled } of steps) {
        const [small, large] = [from, to].map((counts) => planned.find(({ fleet }) => label(fleet) === label(counts)));
        expect(isSettled).toBe(small.lowerBound > large.makespan);
      }
    },
  );

  test("drops a vehicle together with its origin in the matrix", async () => {
    const instance = {
      fleet: { harvester: [{ id: "home" }, { id: "away", origin: { place: 2 } }] },
      fields: [{ id: "F", demand: 10, needs: { transfer: 0, transport: 0 } }],
      travelTimes: [
        [0, 50, 9],
        [50, 0, 9],
        [9, 1, 0],
      ],
    };
    const comparison = await compareFleets(instance, { ranges: { harvester: [1, 2] }, timeLimit: 30 });
    expect(outline(comparison)).toEqual([
      ["1,0,0", 110],
      ["2,0,0", 61],
    ]);
  });

  test("resolves with the fleets so far on an abort", async () => {
    const controller = new AbortController();
    const onFleet = (_, done) => done === 2 && controller.abort();
    const { fleets, isComplete } = await compareFleets(oneField, { signal: controller.signal, onFleet });
    expect([fleets.length, isComplete]).toEqual([2, false]);
  });

  test.each([{ transport: [3, 1] }, { trailers: [1, 2] }, { harvester: [1, 50], transport: [1, 50] }])(
    "refuses the ranges %j",
    (ranges) => expect(compareFleets(oneField, { ranges })).rejects.toThrow(InputError),
  );
});

describe("windrow fleet", () => {
  const fleet = (instance, ...flags) => windrow(["fleet", "-", ...flags], { input: JSON.stringify(instance) });

  test("shows a table, a chart and what each vehicle is worth", async () => {
    const { code, stdout } = await fleet(oneField, "--transport", "0-4");
    expect(code).toBe(0);
    expect(stdout).toMatch(/1,0,0 .*infeasible: a transport vehicle is needed/);
    expect(stdout).toMatch(/3 +█+ +1300\.0 +31\.58% +gains level off here/);
    expect(stdout).toMatch(/One more transport vehicle +saves 600\.0, proven/);
    expect(stdout).toMatch(/One transport vehicle fewer \(Old blue\) +costs 1800\.0, proven/);
  });

  test.each([
    ["1300", 1300, "1,0,3"],
    ["2026-09-22", 1920, "1,0,2"],
    ["2026-09-22 12:00", 1320, "1,0,3"],
  ])("reads --finish-by %s as working minute %d", async (text, time, smallest) => {
    const calendar = { startDate: "2026-09-21", timeZone: "Europe/Berlin" };
    const { finishBy } = JSON.parse((await fleet({ ...oneField, calendar }, "--finish-by", text, "--json")).stdout);
    expect([finishBy.time, finishBy.smallest.map(label)]).toEqual([time, [smallest]]);
  });
});
