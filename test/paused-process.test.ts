// A busy machine may hold a process up between any two readings of the clock, and a deadline may pass meanwhile.
import { checkPlan, generateContractorSeason, generatePaperInstance } from "@windrow/core";
import { afterEach, expect, it, vi } from "vitest";
import { prepareOnlySearch } from "../packages/heuristics/dist/coordination/lane.js";
import { replan, solve } from "../packages/planner/dist/index.js";

const timeLimit = 0.1;
const STEP_MS = 1;

afterEach(() => vi.restoreAllMocks());

/** Runs `work` on a clock that only moves when it is read, once for a pause before each of its readings. */
async function withEveryPause(work) {
  let readings = 0;
  let pausedAt = Infinity;
  let pauseMs = 0;
  const clock = vi.spyOn(performance, "now");
  clock.mockImplementation(() => ++readings * STEP_MS + (readings >= pausedAt ? pauseMs : 0));
  const attempt = () => {
    clock.mockClear();
    readings = 0;
    // In this thread the search reads the same clock, and begins cold each time.
    prepareOnlySearch(1, timeLimit);
    return work(`${pauseMs} ms before reading ${pausedAt}`);
  };
  await attempt();
  const count = readings;
  expect(count).toBeGreaterThan(50);
  // The shorter pause ends a part of the search, and the longer one all of it.
  for (pauseMs of [400 * timeLimit, 1000 * timeLimit])
    for (pausedAt = 1; pausedAt <= count; pausedAt++) await attempt();
}

const fleet = { harvester: 2, transfer: 3, transport: 6 };
const instances = [
  ["the paper's problem", generatePaperInstance({ fields: 12, fleet })],
  ["a contractor's season", generateContractorSeason({ fields: 12, fleet })],
];

it.each(instances)("a search of %s gives a plan wherever it is paused", async (_, instance) => {
  await withEveryPause(async (pause) => {
    const plan = await solve(instance, { engine: "alns", timeLimit });
    expect(checkPlan(instance, plan), pause).toEqual([]);
    expect(plan.warnings, pause).toBeUndefined();
  });
});

it("so does replanning", async () => {
  const [, instance] = instances[1];
  prepareOnlySearch(1, timeLimit);
  const old = await solve(instance, { engine: "alns", iterations: 200, workers: 1 });
  const events = { lose: [old.visits.at(-1).crew.transport[0]] };
  await withEveryPause(async (pause) => {
    const result = await replan(instance, old, { at: old.makespan / 3, events, engine: "alns", timeLimit });
    expect(checkPlan(result.instance, result.plan), pause).toEqual([]);
  });
});
