import { generatePaperInstance, generateSeason, parseInstance } from "@windrow/core";
import { describe, expect, test } from "vitest";
import { problemsOf } from "./cases.js";

const fleet = { harvester: 3, transfer: 4, transport: 7 };

describe.each([generatePaperInstance, generateSeason].map((generate) => [generate.name, generate]))(
  "%s",
  (_, generate) => {
    test("gives the same valid instance for the same seed, and another for another", () => {
      const instance = generate({ fields: 40, fleet, seed: 3 });
      expect(parseInstance(instance).fields).toHaveLength(40);
      expect(generate({ fields: 40, fleet, seed: 3 })).toEqual(instance);
      expect(generate({ fields: 40, fleet, seed: 4 }).fields).not.toEqual(instance.fields);
      expect(generate({ fields: 40, fleet, seed: 3 + 2 ** 32 }).fields).not.toEqual(instance.fields);
    });

    test("needs no type that the fleet lacks", () => {
      const { fields } = parseInstance(generate({ fields: 5, fleet: { harvester: 1, transfer: 0, transport: 0 } }));
      expect(fields.map(({ needs }) => needs)).toEqual(Array(5).fill({ transfer: 0, transport: 0 }));
    });

    test("names every bad option", () => {
      const problems = problemsOf(() => generate({ fields: -1, fleet: { ...fleet, harvester: 0 } }));
      expect(problems.map(({ path }) => path)).toEqual(["fields", "fleet.harvester"]);
    });
  },
);

test.each([
  ["x", 0, 100, (field) => field.x],
  ["y", 0, 100, (field) => field.y],
  ["demand", 20, 50, (field) => field.demand],
  ["transfer need", 0.5, 1.5, (field) => field.needs.transfer],
  ["transport need", 2, 4, (field) => field.needs.transport],
])("the paper's %s is uniform from %d to %d", (_, low, high, pick) => {
  const values = generatePaperInstance({ fields: 2000, fleet }).fields.map(pick);
  const shares = values.map((value) => (value - low) / (high - low)).sort((a, b) => a - b);
  expect(shares.every((share) => share >= 0 && share <= 1)).toBe(true);
  expect(Math.max(...shares.map((share, rank) => Math.abs(share - rank / shares.length)))).toBeLessThan(0.04);
});

test("a season has many small fields and a few large ones", () => {
  const { fields } = generateSeason({ fields: 1000, fleet });
  const areas = fields.map(({ areaHa }) => areaHa).sort((a, b) => a - b);
  expect(areas[500]).toBeCloseTo(6, 0);
  expect(areas[990]).toBeGreaterThan(20);
});
