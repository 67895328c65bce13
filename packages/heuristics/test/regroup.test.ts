import { compileProblem, Random, ruleOfThumb, sortByStart, timeSchedule } from "@windrow/core/internal";
import { describe, expect, it } from "vitest";
import { Bypass } from "../src/regroup/bypass.js";
import { chainOf } from "../src/regroup/chains.js";
import { CrewInsertion } from "../src/regroup/crew-insertion.js";
import { FlowWalk } from "../src/regroup/flow-walk.js";
import { chooseFrame } from "../src/regroup/frames.js";
import { Operators } from "../src/regroup/operators.js";
import { regroup } from "../src/regroup/regroup.js";
import { rejoinSurplus } from "../src/regroup/surplus.js";
import { Window } from "../src/regroup/window.js";
import { surveyTerrain } from "../src/terrain.js";
import { seeds, stretchOf, variedInstance } from "./support.js";

/** Windows of a plan that has crew changes already, and is too long to be searched whole. */
function* windowsOn(seed, count) {
  const problem = compileProblem(variedInstance(seed, 70));
  const terrain = surveyTerrain(problem);
  const random = new Random(seed);
  const schedule = sortByStart(problem, regroup(terrain, ruleOfThumb(problem), stretchOf(seed, 600)).current);
  const timing = timeSchedule(problem, schedule);
  expect(timing.crewChanges).toBeGreaterThan(0);
  for (let index = 0; index < count; index++) {
    const window = new Window(terrain, schedule, timing, chooseFrame(terrain, schedule, random, []), 0);
    const chains = Array.from(window.flow.nodes.field, (field) => chainOf(terrain, field));
    const walk = new FlowWalk(terrain, window.flow, chains, new Operators([]), random, stretchOf(seed));
    yield { problem, timing, window, walk, chains, random };
  }
}

describe("a window", () => {
  it.each(seeds)("has the whole plan's makespan, before and after any change (seed %i)", (seed) => {
    for (const { problem, timing, window, walk } of windowsOn(seed, 5)) {
      expect(walk.flow.makespan).toBeCloseTo(timing.makespan, 6);
      walk.adapt(0);
      for (let iteration = 0; iteration < 40; iteration++) {
        walk.propose();
        if (walk.proposedCost < Infinity) walk.accept();
        else walk.reject();
        const schedule = window.close(walk.kept);
        expect(new Set(schedule.map(({ field }) => field)).size).toBe(problem.fieldCount);
        expect(timeSchedule(problem, schedule).makespan).toBeCloseTo(walk.kept.makespan, 6);
      }
      rejoinSurplus(walk.kept);
      expect(timeSchedule(problem, window.close(walk.kept)).makespan).toBeLessThanOrEqual(walk.kept.makespan + 1e-9);
    }
  });

  it.each(seeds)("predicts each insertion's path as a full timing finds it (seed %i)", (seed) => {
    for (const { problem, walk, chains, random } of windowsOn(seed, 3)) {
      const { flow } = walk;
      const insertion = new CrewInsertion(walk);
      walk.target = flow.makespan;
      for (let node = 0; node < flow.nodes.freeCount; node++) {
        new Bypass(problem.vehicleCount).remove(flow, node, random);
        flow.time();
        flow.rekey(random.next(), flow.makespan);
        expect(insertion.find(node, chains[node], false)).toBe(true);
        insertion.apply(node);
        flow.time();
        const path = flow.head[node] + flow.tail[node];
        // In a matrix the new field can be a shortcut, which shortens paths that the prediction built on.
        if (problem.isMetric) expect(path).toBeCloseTo(insertion.predictedPath, 6);
        else expect(path).toBeLessThanOrEqual(insertion.predictedPath + 1e-6);
      }
    }
  });
});
