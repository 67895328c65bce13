import { compileProblem, crewChain, durationOf } from "@windrow/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { instances } from "./arbitraries.js";
import { triangle } from "./cases.js";

function chainAt(changes, fleet = { harvester: 2, transfer: 2, transport: 4 }) {
  const instance = { ...triangle(), fleet };
  Object.assign(instance.fields[0], changes);
  return crewChain(compileProblem(instance), 0).map(({ counts, duration }) => `${counts} in ${+duration.toFixed(6)}`);
}

test("each crew adds a vehicle to every type that limits the one before, until the fleet runs out", () => {
  expect(chainAt({})).toEqual(["1,1,1 in 90", "1,1,2 in 45", "1,1,3 in 30", "2,2,4 in 22.5"]);
});

test("a type that is not needed is left out", () => {
  expect(chainAt({ needs: { transfer: 0, transport: 0 } })).toEqual(["1,0,0 in 30", "2,0,0 in 15"]);
});

test("the chain ends at the field's cap, and at once without demand", () => {
  expect(chainAt({ maxUtilization: 0.5 })).toEqual(["1,1,1 in 90", "1,1,2 in 60"]);
  expect(chainAt({ demand: 0 })).toEqual(["1,1,1 in 0"]);
});

test("a crew that lacks a needed type never finishes, even without demand", () => {
  const instance = triangle();
  instance.fields[0].demand = 0;
  expect(durationOf(compileProblem(instance), 0, 1, 0, 4)).toBe(Infinity);
});

test("every crew holds one of the chain that is no slower", () => {
  const property = fc.property(instances({ fields: 1, fleet: [4, 5, 9] }), (instance) => {
    const problem = compileProblem(instance);
    const chain = crewChain(problem, 0);
    expect(chain.length).toBeLessThanOrEqual(problem.vehicleCount);
    for (let h = 1; h <= problem.fleet[0]; h++) {
      for (let x = 0; x <= problem.fleet[1]; x++) {
        for (let t = 0; t <= problem.fleet[2]; t++) {
          const time = durationOf(problem, 0, h, x, t);
          const within = chain.filter(({ counts }) => counts[0] <= h && counts[1] <= x && counts[2] <= t);
          expect(within.at(-1)?.duration ?? Infinity).toBe(time);
        }
      }
    }
  });
  fc.assert(property, { seed: 2, numRuns: 150 });
});
